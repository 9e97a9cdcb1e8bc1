namespace ReliabilityFramework.Sdk;

/// <summary>Where one run of an external code takes place.</summary>
/// <param name="Folder">The run's own folder, in which the program starts.</param>
/// <param name="ProblemFolder">The folder of the problem file, to which the user's paths are relative.</param>
/// <param name="Kept">Files that outlive their runs, such as those handed from one code to the next.</param>
public sealed record ExternalRun(string Folder, string ProblemFolder, KeptFiles Kept)
{
    /// <summary>The file that receives the program's standard output.</summary>
    public string StandardOutput => Path.Combine(Folder, "relia.stdout");

    /// <summary>The file that receives the program's standard error.</summary>
    public string StandardError => Path.Combine(Folder, "relia.stderr");
}
