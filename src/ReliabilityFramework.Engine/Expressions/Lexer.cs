using System.Globalization;
using System.Text.RegularExpressions;
using ReliabilityFramework.Engine.Input;

namespace ReliabilityFramework.Engine.Expressions;

internal enum TokenKind
{
    Number,
    Name,
    Symbol,
    End,
}

/// <summary>A piece of an expression. A symbol's or keyword's text is its plain spelling, however the user typed it.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Start, int End, double Value = 0);

/// <summary>Cuts an expression into tokens.</summary>
internal static partial class Lexer
{
    private const string NamePattern = @"[\p{L}_][\p{L}\p{M}\p{Nd}_₀-₉]*";

    private static readonly HashSet<string> Keywords = new(["and", "or", "not", "xor"], StringComparer.OrdinalIgnoreCase);

    // Longer spellings come first.
    private static readonly (string Typed, string Plain)[] Symbols =
    [
        ("**", "^"), ("<=", "<="), (">=", ">="), ("≤", "<="), ("≥", ">="), ("<", "<"), (">", ">"), ("+", "+"), ("-", "-"), ("−", "-"),
        ("–", "-"), ("*", "*"), ("×", "*"), ("·", "*"), ("/", "/"), ("^", "^"), ("(", "("), (")", ")"), (",", ","),
    ];

    [GeneratedRegex(@"\G([0-9]+\.?[0-9]*|\.[0-9]+)([eEdD][-+−]?[0-9]+)?")]
    private static partial Regex Number { get; }

    [GeneratedRegex($@"\G{NamePattern}(\.{NamePattern})*")]
    private static partial Regex DottedName { get; }

    /// <summary>Whether an expression could refer to this name.</summary>
    public static bool IsName(string text) =>
        text.Length > 0 && DottedName.Match(text).Length == text.Length && !text.Contains('.') && !Keywords.Contains(text);

    public static Token Next(string text, int start)
    {
        while (start < text.Length && char.IsWhiteSpace(text[start]))
        {
            start++;
        }

        if (start == text.Length)
        {
            return new(TokenKind.End, "", start, start);
        }

        if (Number.Match(text, start) is { Success: true } number)
        {
            return new(TokenKind.Number, number.Value, start, start + number.Length, ParseNumber(number));
        }

        if (DottedName.Match(text, start) is { Success: true } name)
        {
            return Keywords.TryGetValue(name.Value, out var keyword)
                ? new(TokenKind.Symbol, keyword, start, start + name.Length)
                : new(TokenKind.Name, name.Value, start, start + name.Length);
        }

        foreach (var (typed, plain) in Symbols)
        {
            if (text.AsSpan(start).StartsWith(typed))
            {
                return new(TokenKind.Symbol, plain, start, start + typed.Length);
            }
        }

        throw new SyntaxException(start, $"'{text[start]}' has no meaning in an expression. {Hint(text[start])}");
    }

    private static double ParseNumber(Match number)
    {
        var plain = number.Value.Replace('d', 'e').Replace('D', 'e').Replace('−', '-');
        var value = double.Parse(plain, NumberStyles.Float, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? value : throw new SyntaxException(number.Index, $"{number.Value} is beyond the largest number, 1e308.");
    }

    private static string Hint(char symbol) => symbol switch
    {
        '=' => "Compare with <, <=, > or >=.",
        '&' => "Write 'and'.",
        '|' => "Write 'or', or abs(x).",
        '!' or '~' => "Write 'not'.",
        '%' => "Write a percentage as a fraction, such as 0.05.",
        '[' or ']' or '{' or '}' => "Group with round brackets.",
        '²' or '³' => "Write a power as x^2.",
        _ => "The operators are + - * / ^ < <= > >= and, or, not, xor.",
    };
}
