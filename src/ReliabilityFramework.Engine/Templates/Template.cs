using System.Text;
using ReliabilityFramework.Engine.Expressions;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Templates;

/// <summary>A stretch of a template, braces included, that a number replaces.</summary>
internal sealed record Placeholder(int Start, int End, Expression Expression, FieldFormat Format);

/// <summary>An input file with placeholders: {{ expression }} or {{ expression : format }}.</summary>
internal sealed record Template(SourceFile File, IReadOnlyList<Placeholder> Placeholders)
{
    public static Template Parse(SourceFile file, Diagnostics diagnostics)
    {
        var text = file.Text;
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
                diagnostics.Error(file.At(start), "this placeholder is not closed. End it with '}}' on the same line.");
            }
            else if (ParsePlaceholder(file, start + 2, length, diagnostics) is { } placeholder)
            {
                placeholders.Add(placeholder);
            }

            start += 2;
        }

        return new(file, placeholders);
    }

    private static Placeholder? ParsePlaceholder(SourceFile file, int start, int length, Diagnostics diagnostics)
    {
        var parts = file.Text.Substring(start, length).Split(':', 2);
        var expression = Parser.Parse(parts[0], isCondition: false, index => file.At(start + index), diagnostics);
        var format = parts.Length == 1 ? FieldFormat.Free : FieldFormat.Parse(parts[1].Trim());
        if (format is null)
        {
            diagnostics.Error(
                file.At(start + parts[0].Length + 1),
                $"unknown format '{parts[1].Trim()}'. The formats are like E12.5, ES12.5, F10.3 and I8, or nastran8 or nastran16.");
        }

        return expression is null || format is null ? null : new(start - 2, start + length + 2, expression, format);
    }
}

/// <summary>A template with one sample's values, as an external code sees it.</summary>
internal sealed class FilledTemplate(Template template) : ITemplate
{
    public double[] Values { get; } = new double[template.Placeholders.Count];

    public void WriteTo(string path)
    {
        var source = template.File.Text;
        var text = new StringBuilder(source.Length);
        var copied = 0;
        foreach (var (placeholder, value) in template.Placeholders.Zip(Values))
        {
            var field = placeholder.Format.Write(value) ?? throw new FormatException(
                $"{placeholder.Expression.Location}: {placeholder.Expression.Text} is {Wording.Number(value)}, which {placeholder.Format.Name} cannot hold.");
            text.Append(source, copied, placeholder.Start - copied).Append(field);
            copied = placeholder.End;
        }

        File.WriteAllText(path, text.Append(source.AsSpan(copied)).ToString(), template.File.EncodingForCopies);
    }
}
