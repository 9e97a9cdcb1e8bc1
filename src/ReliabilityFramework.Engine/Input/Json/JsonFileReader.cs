using System.Globalization;
using System.Text.RegularExpressions;
using Newtonsoft.Json;

namespace ReliabilityFramework.Engine.Input.Json;

/// <summary>Reads JSON with comments and trailing commas, keeping the position of every key and value.</summary>
internal sealed partial class JsonFileReader(SourceFile file, JsonTextReader reader)
{
    private const int DeepestNesting = 64;

    private int tokenStart;
    private int tokenEnd;

    public static JsonItem? Read(SourceFile file, Diagnostics diagnostics)
    {
        using var reader = new JsonTextReader(new StringReader(file.Text)) { DateParseHandling = DateParseHandling.None, MaxDepth = null };
        var document = new JsonFileReader(file, reader);
        try
        {
            return document.ReadDocument();
        }
        catch (SyntaxException exception)
        {
            diagnostics.Error(exception.LocateIn(file.Text, file.At), exception.Message);
            return null;
        }
    }

    /// <summary>What may lie between two tokens.</summary>
    [GeneratedRegex(@"\G(?>[\s,:]+|//[^\r\n]*|/\*.*?\*/)*", RegexOptions.Singleline)]
    private static partial Regex Gap { get; }

    [GeneratedRegex(@"\G(?<=\d),\d")]
    private static partial Regex DecimalComma { get; }

    private JsonItem ReadDocument()
    {
        if (!TryAdvance())
        {
            throw new SyntaxException(0, "the file is empty. A problem is a JSON object: { \"variables\": { … }, \"events\": { … } }.");
        }

        var document = ReadValue();
        var rest = Gap.Match(file.Text, tokenEnd);
        return rest.Index + rest.Length == file.Text.Length
            ? document
            : throw new SyntaxException(rest.Index + rest.Length, "there is text after the end of the problem. Check that the braces match.");
    }

    private JsonItem ReadValue()
    {
        var location = file.At(tokenStart).UpTo(file.At(tokenEnd));
        if (reader.Depth >= DeepestNesting)
        {
            throw new SyntaxException(tokenStart, $"objects and lists are nested more than {DeepestNesting} deep.");
        }

        return reader.TokenType switch
        {
            JsonToken.StartObject => ReadMap(location),
            JsonToken.StartArray => ReadList(location),
            JsonToken.String => ReadText(location),
            JsonToken.Integer or JsonToken.Float => new JsonNumber(location, ReadNumber()),
            JsonToken.Boolean => new JsonFlag(location, reader.Value is true),
            JsonToken.Null => new JsonNull(location),
            _ => throw new SyntaxException(tokenStart, "a value is missing here. Check for a comma too many."),
        };
    }

    private JsonMap ReadMap(Location start)
    {
        var members = new List<JsonMember>();
        while (Advance() != JsonToken.EndObject)
        {
            var key = (string?)reader.Value ?? "";

            // The library's token takes in the colon.
            var length = file.Text.AsSpan(tokenStart..tokenEnd).TrimEnd(':').TrimEnd().Length;
            var location = file.At(tokenStart).UpTo(file.At(tokenStart + length));
            Advance();
            members.Add(new(key, location, ReadValue()));
        }

        return new(start.UpTo(file.At(tokenEnd)), members);
    }

    private JsonList ReadList(Location start)
    {
        var items = new List<JsonItem>();
        while (Advance() != JsonToken.EndArray)
        {
            items.Add(ReadValue());
        }

        return new(start.UpTo(file.At(tokenEnd)), items);
    }

    /// <summary>From the text itself, because the library reads 010 as octal.</summary>
    private double ReadNumber()
    {
        var text = file.Text[tokenStart..tokenEnd];
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return isNumber && (double.IsFinite(value) || text.EndsWith("Infinity", StringComparison.Ordinal))
            ? value
            : throw new SyntaxException(tokenStart, $"{text} is not a decimal number below 1e308.");
    }

    private JsonText ReadText(Location location)
    {
        var value = (string?)reader.Value ?? "";
        var first = tokenStart + 1;
        if (tokenEnd - first - 1 == value.Length)
        {
            return new(location, value, index => file.At(first + index));
        }

        var offsets = new int[value.Length + 1];
        offsets[0] = first;
        for (var i = 0; i < value.Length; i++)
        {
            offsets[i + 1] = offsets[i] + file.Text.AsSpan(offsets[i]) switch { ['\\', 'u', ..] => 6, ['\\', ..] => 2, _ => 1 };
        }

        return new(location, value, index => file.At(offsets[index]));
    }

    private JsonToken Advance() => TryAdvance()
        ? reader.TokenType
        : throw new SyntaxException(file.Text.Length, "the file ends before every object and list is closed. Is it cut short?");

    private bool TryAdvance()
    {
        // The library tells where a token ends, so the next one starts after the gap.
        tokenStart = tokenEnd + Gap.Match(file.Text, tokenEnd).Length;
        try
        {
            while (reader.Read())
            {
                if (reader.TokenType != JsonToken.Comment)
                {
                    tokenEnd = file.OffsetOf(reader.LineNumber, reader.LinePosition);
                    return true;
                }
            }

            return false;
        }
        catch (JsonReaderException exception)
        {
            throw Explain(exception);
        }
    }

    private SyntaxException Explain(JsonReaderException exception)
    {
        if (DecimalComma.IsMatch(file.Text, tokenEnd))
        {
            return new(tokenEnd, "this looks like a decimal comma. Write numbers with a decimal point.");
        }

        var found = file.Text.AsSpan(tokenStart);
        var message = exception.Message switch
        {
            _ when found is ['“' or '”' or '„', ..] => "this is a typographic quotation mark. Use a straight one (\").",
            var text when Starts(text, "After parsing a value") && found is ['"', ..] => "a comma is missing before this.",
            var text when Starts(text, "Unterminated string") => "this text has no closing quotation mark. Is the file cut short?",
            var text when Starts(text, "Bad JSON escape") => "a backslash in this text starts no escape. Write \\\\ for a backslash.",
            var text when Starts(text, "Unexpected character encountered while parsing") && found is not [',' or '}' or ']', ..] =>
                "this is no JSON value. Put names and expressions in quotation marks.",
            var text => $"this is not valid JSON: {text.Split(" Path '")[0]} Check the commas, quotation marks and brackets up to here.",
        };
        return new(tokenStart, message);

        static bool Starts(string text, string start) => text.StartsWith(start, StringComparison.Ordinal);
    }
}
