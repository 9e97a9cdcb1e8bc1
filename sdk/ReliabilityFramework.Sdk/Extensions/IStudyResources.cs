namespace ReliabilityFramework.Sdk;

/// <summary>
/// For an extension that needs something dear, such as a pool of processes or a large table. A study makes many instances of each
/// extension, and they can share one such thing through the study.
/// </summary>
public interface IResourceUser
{
    /// <summary>Called once for each instance, after its constant inputs are set and before they are validated.</summary>
    /// <param name="resources">The study's resources, which the instance may keep.</param>
    void Attach(IStudyResources resources);
}

/// <summary>
/// What lasts as long as a study, for all instances of its extensions. Any thread may call it, and several may use one resource at once.
/// A resource that is <see cref="IDisposable"/> or <see cref="IAsyncDisposable"/> is disposed of with the study, after the extensions.
/// </summary>
public interface IStudyResources
{
    /// <summary>The full path of the problem's folder, to which the user's paths are relative.</summary>
    string ProblemFolder { get; }

    /// <summary>Tells that what the study is doing now has been cancelled. Ask anew for each piece of work, because a study can run again.</summary>
    CancellationToken Cancellation { get; }

    /// <summary>The study's one resource of a type and a key, which is made on first use. If that throws, the next call tries again.</summary>
    /// <typeparam name="T">Its type.</typeparam>
    /// <param name="key">Names all that it depends on, such as the inputs from which it is made.</param>
    /// <param name="create">Makes it.</param>
    T GetOrCreate<T>(string key, Func<T> create)
        where T : class;

    /// <summary>What a constant file holds. The study reads it once, however many instances ask.</summary>
    /// <typeparam name="T">The type of its content.</typeparam>
    /// <param name="file">The file.</param>
    /// <param name="read">Reads it.</param>
    /// <param name="options">Names all else that the reading depends on, such as a column.</param>
    T ReadOnce<T>(FileInfo file, Func<FileInfo, T> read, string options = "")
        where T : class
    {
        var reader = $"{read.Method.Module.ModuleVersionId} {read.Method.MetadataToken}";
        return GetOrCreate($"{reader}\n{file.FullName}\n{options}", () => read(file));
    }
}
