namespace ReliabilityFramework.Engine.Input;

/// <summary>A stretch of a user's file. Lines and columns count from 1; line 0 stands for the whole file.</summary>
internal sealed record Location(string Path, int Line = 0, int Column = 0)
{
    /// <summary>Where something lies that was given as an option, and in no file.</summary>
    public static Location Options { get; } = new("relia");

    public int EndLine { get; private init; } = Line;

    /// <summary>The column after its last character.</summary>
    public int EndColumn { get; private init; } = Column;

    /// <summary>The stretch from this start up to another.</summary>
    public Location UpTo(Location end) => this with { EndLine = end.Line, EndColumn = end.Column };

    public override string ToString() => Line == 0 ? Path : $"{Path}:{Line}:{Column}";
}
