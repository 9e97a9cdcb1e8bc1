namespace ReliabilityFramework.Sdk;

/// <summary>Presents a result. Results are plain data, so an output works with every solver.</summary>
public interface IOutput
{
    /// <summary>How many evaluated points each analysis should keep, as <see cref="AnalysisResult.Samples"/>.</summary>
    int SamplesWanted => 0;

    /// <summary>Whether it shows <see cref="ProblemOutline.Curves"/>. Each takes 42 further questions to a damage model, so none is made for nothing.</summary>
    bool WantsCurves => true;

    /// <summary>Whether it needs an analysis's own <see cref="AnalysisResult.Runs"/>. That analysis then learns nothing from other runs.</summary>
    /// <param name="analysis">The analysis's name.</param>
    bool WantsRunsOf(string analysis) => false;

    /// <summary>Writes the result.</summary>
    /// <param name="result">The answers.</param>
    /// <param name="target">Where to write.</param>
    void Write(StudyResult result, IOutputTarget target);
}
