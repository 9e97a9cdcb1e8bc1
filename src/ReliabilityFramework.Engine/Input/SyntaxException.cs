namespace ReliabilityFramework.Engine.Input;

/// <summary>Ends the parsing of a text that cannot be read further. The parser's entry point turns it into a diagnostic.</summary>
internal sealed class SyntaxException(int offset, string message) : Exception(message)
{
    public int Offset { get; } = offset;

    /// <summary>The word or number at the offset, or else the one character there.</summary>
    public Location LocateIn(string text, Func<int, Location> locate)
    {
        var start = Math.Min(Offset, text.Length);
        var length = text.Skip(start).TakeWhile(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.').Count();
        return locate(start).UpTo(locate(Math.Min(start + Math.Max(length, 1), text.Length)));
    }
}
