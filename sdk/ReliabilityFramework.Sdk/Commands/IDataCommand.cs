namespace ReliabilityFramework.Sdk;

/// <summary>
/// A command that a plugin adds to <c>relia</c>, under its extension's name. It turns a data file and some flags into analyses, which the
/// host solves one by one, and then presents their results. The host adds <c>--out</c>, <c>--json</c> and <c>--plugins</c>, and the report.
/// </summary>
public interface IDataCommand
{
    /// <summary>The flags that it takes.</summary>
    IReadOnlyList<CommandFlag> Flags { get; }

    /// <summary>For its help: what to type after the command's name, and what that does.</summary>
    IReadOnlyList<(string Arguments, string Meaning)> Examples => [];

    /// <summary>
    /// The analyses by name, each as the JSON object that a problem file would hold. They are alternatives: one that has a mistake is
    /// left out with a warning, unless all have.
    /// </summary>
    /// <param name="file">The data file, as the user typed it.</param>
    /// <param name="flags">The value of each flag that was given, by its name.</param>
    IReadOnlyDictionary<string, string> Analyses(string file, IReadOnlyDictionary<string, string> flags);

    /// <summary>What to tell the user.</summary>
    /// <param name="file">The data file.</param>
    /// <param name="flags">The flags.</param>
    /// <param name="results">The result of each analysis that was solved; at least one.</param>
    CommandAnswer Present(string file, IReadOnlyDictionary<string, string> flags, IReadOnlyDictionary<string, AnalysisResult> results);
}

/// <summary>A flag that takes a text.</summary>
/// <param name="Name">Its name, without the dashes.</param>
/// <param name="ValueName">What the help calls its value, such as NAME.</param>
/// <param name="Description">What it means.</param>
/// <param name="IsRequired">Whether it must be given.</param>
public sealed record CommandFlag(string Name, string ValueName, string Description, bool IsRequired = false);

/// <summary>What an <see cref="IDataCommand"/> tells the user.</summary>
/// <param name="Title">The title of the report.</param>
/// <param name="Order">The names of the analyses in the report. The command has succeeded if the first has converged.</param>
/// <param name="Text">What is printed.</param>
/// <param name="Json">What is printed in its place with <c>--json</c>.</param>
public sealed record CommandAnswer(string Title, IReadOnlyList<string> Order, string Text, string Json);
