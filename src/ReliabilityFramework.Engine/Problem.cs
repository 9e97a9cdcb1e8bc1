using System.Text.Json;
using ReliabilityFramework.Engine.Input.Json;
using ReliabilityFramework.Engine.Problems.Reading;

namespace ReliabilityFramework.Engine;

/// <summary>
/// A problem that is read from a file or a text, built in code, or both. Each method adds one entry to a section of the problem file, and takes
/// what the file would give there: a number, an expression, or an object such as <c>new { distribution = "normal", mean = 0, std = 1 }</c>.
/// The engine finds its mistakes when it is given the problem.
/// </summary>
public sealed class Problem
{
    private readonly List<CodeEntry> entries = [];
    private readonly HashSet<(string Section, string? Name)> taken = [];

    /// <summary>The file that the entries are added to, if there is one.</summary>
    internal string? Path { get; private init; }

    /// <summary>The text that stands in for that file, if there is one.</summary>
    internal string? Text { get; private init; }

    internal IReadOnlyList<CodeEntry> Entries => [.. entries];

    /// <summary>The problem of a file, which is read each time that it is used.</summary>
    /// <param name="path">The file, or a folder that holds <c>problem.json</c>.</param>
    public static Problem FromFile(string path) => new() { Path = path ?? throw new ArgumentNullException(nameof(path)) };

    /// <summary>The problem of a text, such as an editor holds before it is saved.</summary>
    /// <param name="text">What a problem file would hold.</param>
    /// <param name="path">The file that it stands for, which is not read. Messages name it, and the problem's own paths start beside it.</param>
    public static Problem FromText(string text, string? path = null) => new() { Text = text ?? throw new ArgumentNullException(nameof(text)), Path = path };

    /// <summary>Adds a constant.</summary>
    /// <param name="name">Its name in expressions.</param>
    /// <param name="value">A number, or an expression over other constants.</param>
    public Problem Constant(string name, object value) => Add("constants", name, value);

    /// <summary>Adds a random variable.</summary>
    /// <param name="name">Its name in expressions.</param>
    /// <param name="definition">An object with a <c>distribution</c> and its parameters.</param>
    public Problem Variable(string name, object definition) => Add("variables", name, definition);

    /// <summary>Correlates two variables.</summary>
    /// <param name="first">One variable.</param>
    /// <param name="second">The other.</param>
    /// <param name="value">The coefficient.</param>
    /// <param name="kind"><c>pearson</c>, <c>spearman</c> or <c>normal</c>.</param>
    public Problem Correlation(string first, string second, double value, string kind = "pearson") =>
        Add("correlations", null, new object[] { first, second, value, kind });

    /// <summary>Adds a table, which expressions call like a function.</summary>
    /// <param name="name">Its name in expressions.</param>
    /// <param name="definition">Its points, or an object that names columns of a file.</param>
    public Problem Table(string name, object definition) => Add("tables", name, definition);

    /// <summary>Adds a model.</summary>
    /// <param name="name">Its name in expressions.</param>
    /// <param name="definition">An expression, or an object with a <c>type</c> and its inputs.</param>
    public Problem Model(string name, object definition) => Add("models", name, definition);

    /// <summary>
    /// Adds a model that is a function of yours, such as <c>(double load, double area) => load / area</c>. Several threads call it at once.
    /// An exception from it, or NaN, is a failed evaluation.
    /// </summary>
    /// <param name="name">Its name in expressions.</param>
    /// <param name="function">A function from doubles to a double.</param>
    /// <param name="arguments">An expression for each parameter. With none, each parameter stands for the problem's value of the same name.</param>
    /// <exception cref="ArgumentException">The function has other types, or another number of parameters.</exception>
    public Problem Model(string name, Delegate function, params string[] arguments)
    {
        ArgumentNullException.ThrowIfNull(function);
        return Add("models", name, new { arguments = LambdaModel.ArgumentsOf(function, arguments) }, function);
    }

    /// <summary>Adds an event.</summary>
    /// <param name="name">Its name in conditions.</param>
    /// <param name="definition">A comparison, logic over events, or an object with a <c>probability</c> or a <c>type</c>.</param>
    public Problem Event(string name, object definition) => Add("events", name, definition);

    /// <summary>Adds an analysis. With none, each event that no other uses gets one of its own name.</summary>
    /// <param name="name">Its name in the result.</param>
    /// <param name="definition">An object such as <c>new { @event = "yields", targetCov = 0.05 }</c>.</param>
    public Problem Analysis(string name, object definition) => Add("analyses", name, definition);

    /// <summary>Adds an output, in place of the default ones. Outputs are written only with a <see cref="RunOptions.ResultsFolder"/>.</summary>
    /// <param name="definition">Its name, or an object with a <c>type</c> and its options.</param>
    public Problem Output(object definition) => Add("outputs", null, definition);

    private Problem Add(string section, string? name, object definition, Delegate? function = null)
    {
        if (name is not null && taken.Contains((section, name)))
        {
            throw new ArgumentException($"'{name}' is already one of the {section}. Rename one.", nameof(name));
        }

        try
        {
            var value = JsonSerializer.SerializeToElement(definition, CodeDocument.Writing);
            entries.Add(new(section, name, value, function is null ? null : LambdaModel.Compile(function)) { Source = function?.Method.Module });
            taken.Add((section, name));
            return this;
        }
        catch (Exception exception) when (exception is NotSupportedException or JsonException)
        {
            throw new ArgumentException(
                $"An entry of the {section} takes numbers, text, lists and objects of those. Only a model may be a function.", nameof(definition), exception);
        }
    }
}
