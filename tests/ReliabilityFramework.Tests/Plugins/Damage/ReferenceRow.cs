using System.Globalization;
using System.Text.RegularExpressions;

namespace ReliabilityFramework.Tests.Plugins.Damage;

/// <summary>
/// A row of a table under reference/. The values were computed apart from this code, to ten digits, from closed forms, root finding,
/// quadrature and ODE integration. A row's last cell is the published figure, where there is one.
/// </summary>
internal sealed partial class ReferenceRow(string line)
{
    private readonly string[] cells = line.Split(',');

    public string Model => cells[0];

    public string Quantity => cells[2];

    public double Value => Parse(cells[3]);

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Placeholder { get; }

    public double this[string input] => Parse(Text(input) ?? throw new KeyNotFoundException(input));

    public static TheoryData<string> Of(string table) =>
        [.. File.ReadLines(Path.Combine(Places.Repository, "tests", "ReliabilityFramework.Tests", "Plugins", "Damage", "reference", $"{table}.csv")).Skip(1)];

    public string? Text(string input) => cells[1].Split(';').Select(pair => pair.Split('=')).FirstOrDefault(pair => pair[0] == input)?[1];

    /// <summary>Replaces each {input} by its value, as JSON.</summary>
    public string Fill(string template) => Placeholder.Replace(template, match =>
        (Text(match.Groups[1].Value) ?? throw new KeyNotFoundException(match.Value)).Replace(' ', ',').Replace("inf", "Infinity", StringComparison.Ordinal));

    /// <summary>An output of a model whose inputs are filled in from this row.</summary>
    public double Output(string inputs, string output)
    {
        var (value, failure) = InProcess.Eval("{ 'models': { 'm': { " + Fill(inputs) + " } } }")[$"m.{output}"];
        return failure is null ? value : throw new InvalidOperationException(failure);
    }

    public T Create<T>(string inputs) => InProcess.Create<T>("{ " + Fill(inputs) + " }");

    private static double Parse(string text) => text == "inf" ? double.PositiveInfinity : double.Parse(text, CultureInfo.InvariantCulture);
}
