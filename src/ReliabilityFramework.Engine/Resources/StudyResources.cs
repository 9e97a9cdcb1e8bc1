using System.Collections.Concurrent;

namespace ReliabilityFramework.Engine.Resources;

/// <summary>
/// What a study's extensions hold: their shared resources, and each of their objects that is still to be disposed of. Whatever no
/// shorter <see cref="Lifetime"/> has released goes when the study does. Any thread may use it.
/// </summary>
internal sealed class StudyResources(string problemFolder = ".") : IStudyResources, IDisposable
{
    private readonly ConcurrentDictionary<SlotName, Slot> slots = new();
    private readonly ConcurrentDictionary<object, Held> held = new(ReferenceEqualityComparer.Instance);
    private readonly ConcurrentDictionary<string, string> firstContents = new();
    private readonly List<string> faults = [];
    private long count;

    public string ProblemFolder { get; } = Path.GetFullPath(problemFolder);

    public CancellationToken Cancellation { get; set; }

    /// <summary>The hashes of files as they now are. A large one is read once, however many models and analyses name it.</summary>
    public FileHashes Hashes { get; } = new();

    public JobLink Jobs { get; } = new();

    /// <summary>What went wrong beside the answers, each once.</summary>
    public IReadOnlyList<string> Faults
    {
        get
        {
            lock (faults)
            {
                return [.. faults];
            }
        }
    }

    public T GetOrCreate<T>(string key, Func<T> create)
        where T : class
    {
        var slot = slots.GetOrAdd(new(typeof(T), key), _ => new());
        lock (slot)
        {
            if (slot.Value is null)
            {
                slot.Value = create();
                Hold(slot.Value, $"the shared {typeof(T).Name}", isShared: true);
            }

            return (T)slot.Value;
        }
    }

    /// <summary>Notes what a file holds before an extension can read it into a resource, where a later edit would not reach it.</summary>
    /// <returns>Its SHA-256.</returns>
    public string NoteContent(string path) => firstContents.GetOrAdd(path, Hashes.Of);

    /// <summary>The SHA-256 that was noted, if one was.</summary>
    public string? FirstContentOf(string path) => firstContents.GetValueOrDefault(path);

    /// <summary>Takes charge of an object, if it needs to be disposed of.</summary>
    /// <returns>Whether it does.</returns>
    public bool Hold(object value, string title, bool isShared = false) =>
        value is IDisposable or IAsyncDisposable && held.TryAdd(value, new(value, title, isShared, Interlocked.Increment(ref count)));

    /// <summary>Disposes of an object that is held. If that throws, the fault is the object's own, and nothing else is lost.</summary>
    public void Release(object value)
    {
        if (!held.TryRemove(value, out var entry))
        {
            return;
        }

        try
        {
            if (value is IDisposable disposable)
            {
                disposable.Dispose();
            }
            else
            {
                // On the pool, because the caller's thread may have a context to which the disposal would wait to return.
                Task.Run(() => ((IAsyncDisposable)value).DisposeAsync().AsTask()).GetAwaiter().GetResult();
            }
        }
        catch (Exception exception)
        {
            AddFault($"Disposing of {entry.Title} failed, which affects no result. {exception.GetType().Name}: {Wording.Reason(exception)}");
        }
    }

    public void AddFault(string fault)
    {
        const int MostFaults = 20;
        lock (faults)
        {
            if (faults.Count < MostFaults && !faults.Contains(fault))
            {
                faults.Add(fault);
            }
        }
    }

    /// <summary>The extensions go first, because they may use the resources. Of each kind, the latest goes first.</summary>
    public void Dispose()
    {
        List<Held> all = [.. held.Values];
        all.Sort((a, b) => a.IsShared != b.IsShared ? a.IsShared.CompareTo(b.IsShared) : b.Order.CompareTo(a.Order));
        all.ForEach(entry => Release(entry.Value));

        slots.Clear();
    }

    private sealed class Slot
    {
        public object? Value { get; set; }
    }

    private sealed record SlotName(Type Type, string Key);

    private sealed record Held(object Value, string Title, bool IsShared, long Order);
}
