using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Simd;
using static Pure.Properties.PlaneShapes;
using static Pure.Properties.Spaces;

namespace Pure.Properties;

/// <summary>The kernels' own powers and curves are as close to the real ones as they claim.</summary>
public class LaneMathLaws
{
    [Law(2000)]
    public Property An_inverse_root_is_right_to_one_part_in_a_million() =>
        ForAll(Between(-60, 60).Select(power => (float)Math.Pow(2, power)), x =>
            Assert.Equal(1, new Vector<float>(x).InverseSqrt()[0] * Math.Sqrt(x), 1e-6));

    [Law(2000)]
    public Property A_logarithm_and_a_power_of_two_are_right_to_one_part_in_100000() =>
        ForAll(Between(-30, 30).Select(power => (float)power), power =>
        {
            Assert.Equal(1, new Vector<float>(power).Exp2()[0] / Math.Pow(2, power), 1e-5);
            Assert.Equal(power, new Vector<float>((float)Math.Pow(2, power)).Log2()[0], 1e-5);
        });

    [Law(2000)]
    public Property Light_is_encoded_as_the_nearest_sRGB_level_or_all_but() =>
        ForAll(Between(0, 1).Select(root => (float)(root * root)), light =>
        {
            double level = 255 * (light > 0.0031308 ? 1.055 * Math.Pow(light, 1 / 2.4) - 0.055 : 12.92 * light);
            int alone = Srgb.Encode(Vectors.Of(new Vector3(light)))[0];
            int besideOthers = Srgb.Encode(Vectors.Of(new Vector3(0, light, 1)))[0];

            Assert.Equal(level, (byte)alone, 0.5 + 0.09);
            Assert.Equal(((byte)alone * 0x01_0101, 0xFF_0000 | (byte)alone << 8), (alone, besideOthers));
        });
}
