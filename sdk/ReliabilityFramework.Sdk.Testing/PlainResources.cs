namespace ReliabilityFramework.Sdk.Testing;

/// <summary>A study's resources for one specimen, with the current folder as the problem's.</summary>
internal sealed class PlainResources : IStudyResources
{
    private readonly Dictionary<(Type, string), object> made = [];

    public string ProblemFolder => Environment.CurrentDirectory;

    public CancellationToken Cancellation => CancellationToken.None;

    public T GetOrCreate<T>(string key, Func<T> create)
        where T : class
    {
        lock (made)
        {
            return (T)(made.TryGetValue((typeof(T), key), out var known) ? known : made[(typeof(T), key)] = create());
        }
    }
}
