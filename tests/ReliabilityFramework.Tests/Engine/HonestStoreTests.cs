namespace ReliabilityFramework.Tests.Engine;

/// <summary>What a model reads decides whether its stored runs still stand, and the result says which runs were new.</summary>
[Trait("Category", "Slow")]
public sealed class HonestStoreTests
{
    private const int Samples = CountedStudy.Samples;

    [Theory]
    [InlineData("library/steel.txt")]
    [InlineData("library")]
    public void An_edit_to_what_a_model_depends_on_makes_its_runs_new(string dependency)
    {
        using var study = new CountedStudy($"'dependsOn': ['{dependency}'],");
        study.Scratch.Write("library/steel.txt", "E = 200");
        var first = Counts(study.Run());
        var repeated = Counts(study.Run());
        study.Scratch.Write("library/steel.txt", "E = 210");

        Assert.Equal([new(Samples, 0), new(0, Samples), new RunCounts(Samples, 0)], [first, repeated, Counts(study.Run())]);
        Assert.Equal(2 * Samples, study.Starts);
    }

    [Fact]
    public void A_dependency_that_is_missing_is_a_mistake()
    {
        using var study = new CountedStudy("'dependsOn': ['steel.txt'],");
        var exit = study.Run();

        Assert.Equal((2, 0), (exit.Code, study.Starts));
        Assert.Contains("steel.txt", exit.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_that_is_edited_during_a_study_stops_it_and_leaves_no_stale_run()
    {
        using var study = new CountedStudy("'dependsOn': ['steel.txt'],");
        study.Scratch.Write("steel.txt", "E = 200");
        var host = study.StartAndHold(after: 6, held: 2);
        study.Scratch.Write("steel.txt", "E = 210.5");
        study.Release();
        var exit = Scratch.Finish(host);

        Assert.Equal(3, exit.Code);
        Assert.Contains("steel.txt' was edited", exit.Error, StringComparison.Ordinal);
        study.Scratch.Write("steel.txt", "E = 200");
        Assert.InRange(Counts(study.Run()).Stored, 0, 6);
    }

    private static RunCounts Counts(Exit exit) =>
        StudyResult.FromJson(exit.Out).Analyses["risk"].ExternalRuns ?? throw new InvalidDataException(exit.Error);
}
