namespace ReliabilityFramework.Engine.Input;

/// <summary>A place in a user's file. Lines and columns count from 1; line 0 stands for the whole file, or the command line.</summary>
internal readonly record struct Location(string Path, int Line = 0, int Column = 0)
{
    public static Location CommandLine => new("relia");

    public override string ToString() => Line == 0 ? Path : $"{Path}:{Line}:{Column}";
}
