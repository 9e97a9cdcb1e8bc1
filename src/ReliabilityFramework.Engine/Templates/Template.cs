using System.Text;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Templates;

/// <summary>A stretch of a template, braces included, that a number replaces.</summary>
internal sealed record Placeholder(int Start, int End, Expression Expression, FieldFormat Format);

/// <summary>An input file, or a line of text, with placeholders: {{ expression }} or {{ expression : format }}.</summary>
internal sealed record Template(string Text, IReadOnlyList<Placeholder> Placeholders)
{
    public Encoding Encoding { get; init; } = Encoding.Default;

    public static Template Of(SourceFile file, Diagnostics diagnostics) => Parse(file.Text, file.At, diagnostics) with { Encoding = file.EncodingForCopies };

    public static Template Parse(string text, Func<int, Location> locate, Diagnostics diagnostics)
    {
        var placeholders = new List<Placeholder>();
        for (var start = text.IndexOf("{{", StringComparison.Ordinal); start >= 0; start = text.IndexOf("{{", start, StringComparison.Ordinal))
        {
            // In {{{ x }}}, the outer braces belong to the file.
            while (text.AsSpan(start).StartsWith("{{{"))
            {
                start++;
            }

            var length = text.AsSpan(start + 2).IndexOfAny("{}\r\n");
            if (length < 0 || !text.AsSpan(start + 2 + length).StartsWith("}}"))
            {
                diagnostics.Error(locate(start), "this placeholder is not closed. End it with '}}' on the same line.");
            }
            else if (ParsePlaceholder(text.Substring(start + 2, length), start + 2, locate, diagnostics) is { } placeholder)
            {
                placeholders.Add(placeholder);
            }

            start += 2;
        }

        return new(text, placeholders);
    }

    private static Placeholder? ParsePlaceholder(string content, int start, Func<int, Location> locate, Diagnostics diagnostics)
    {
        var parts = content.Split(':', 2);
        var expression = Parser.Parse(parts[0], isCondition: false, index => locate(start + index), diagnostics);
        var format = parts.Length == 1 ? FieldFormat.Free : FieldFormat.Parse(parts[1].Trim());
        if (format is null)
        {
            diagnostics.Error(
                locate(start + parts[0].Length + 1),
                $"unknown format '{parts[1].Trim()}'. The formats are like E12.5, ES12.5, F10.3 and I8, or nastran8 or nastran16.");
        }

        return expression is null || format is null ? null : new(start - 2, start + content.Length + 2, expression, format);
    }
}

/// <summary>A template with one sample's values, as an external code sees it.</summary>
internal sealed class FilledTemplate(Template template) : ITemplate, ITextTemplate
{
    public double[] Values { get; } = new double[template.Placeholders.Count];

    public string Source => template.Text;

    public void WriteTo(string path) => File.WriteAllText(path, Render(), template.Encoding);

    public string Render()
    {
        var text = new StringBuilder(Source.Length);
        var copied = 0;
        foreach (var (placeholder, value) in template.Placeholders.Zip(Values))
        {
            var field = placeholder.Format.Write(value) ?? throw new FormatException(
                $"{placeholder.Expression.Location}: {placeholder.Expression.Text} is {Wording.Number(value)}, which {placeholder.Format.Name} cannot hold.");
            text.Append(Source, copied, placeholder.Start - copied).Append(field);
            copied = placeholder.End;
        }

        return text.Append(Source.AsSpan(copied)).ToString();
    }
}
