using FsCheck;
using FsCheck.Fluent;

namespace Pure.Properties;

/// <summary>One of the seven laws, which can be pointed at any stages.</summary>
[Trait("Category", "Law")]
public abstract class Law
{
    internal PipelineStages Stages { get; init; } = Subject.Stages;

    private protected Gen<Exhibit> Exhibits => Fitting(Exhibit.All);

    private protected bool IsLibrarys => Stages == PipelineStages.Default;

    /// <summary>The library is held to the laws with every feature. Other stages need only draw opaque faces.</summary>
    private protected Gen<Exhibit> Fitting(Gen<Exhibit> exhibits) =>
        IsLibrarys ? exhibits : exhibits.Select(exhibit => exhibit.Basic());

    private protected Outcome Draw(Scene scene, RenderSettings settings, Execution? execution = null) =>
        Outcome.Of(Stages, scene, settings, execution);

    /// <summary>Stages 5 and 6.</summary>
    private protected Visibility Resolve(ScreenScene screen, Sampling sampling) => Stages.DepthResolve(
        Stages.Rasterize(screen, sampling, Execution.Default), HiddenSurfaceAlgorithm.ZBuffer, Execution.Default);
}
