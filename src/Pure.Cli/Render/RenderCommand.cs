namespace Pure.Cli;

/// <summary><c>pure render</c>: pictures of one model or of many.</summary>
static class RenderCommand
{
    public static Verb Verb { get; } = new("render", "Make pictures of models.", Run)
    {
        TakesManyInputs = true,
        InputsHelp = "Models and folders",
        Flags = [.. Destination.Flags, .. Artist.Flags, .. Batch.Flags],
        Examples =
        [
            "pure render part.stl",
            "pure render chair.glb -o chair.jpg --size 1600x1200 --orbit -30,15 --ground",
            "pure render part.stl --views front,right,top,iso --projection orthographic",
            "pure render scan.ply --pass depth --eye 0,1,3 --fov 45 -o depth.npy",
            "pure render car.glb --only Car/Door --hide Handle",
            "pure render room.glb --poses poses.txt --pass color,depth,id --depth-scale 1000 -o views/",
            "pure render toy.obj --turntable 60 --size 400 -o toy.gif",
            "pure render models/ -o thumbnails/ --size 256 --skip-existing",
        ],
    };

    static int Run(Call call)
    {
        var batch = new Batch(call);
        var destination = new Destination(call, batch.IsMany);
        var job = new RenderJob(call, new Artist(call), destination, batch);
        return batch.Run(job.Run, job.SharesOutViews ? default : call.Get(Batch.Shard) ?? default);
    }
}
