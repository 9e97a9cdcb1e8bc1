using System.Globalization;

namespace ReliabilityFramework.Engine.Resources;

/// <summary>Lets a study do one thing at a time, and disposes of its resources only when none is going on.</summary>
internal sealed class StudyTurns(StudyResources resources) : IDisposable
{
    private readonly Lock gate = new();
    private CancellationTokenSource? current;
    private bool isDisposed;

    /// <summary>Plugins print and read numbers, and the program's own culture must not change how. The workers inherit it.</summary>
    public static T InEveryLocale<T>(Func<T> work)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    public static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public T Take<T>(Func<CancellationToken, T> work, CancellationToken cancellation) => Finish(work, Begin(cancellation));

    public Task<T> TakeInBackground<T>(Func<CancellationToken, T> work, CancellationToken cancellation)
    {
        var turn = Begin(cancellation);
        return OnOwnThread(() => Finish(work, turn));
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            if (current is null)
            {
                resources.Dispose();
            }
            else
            {
                current.Cancel();
            }
        }
    }

    private CancellationTokenSource Begin(CancellationToken cancellation)
    {
        lock (gate)
        {
            if (isDisposed || current is not null)
            {
                throw isDisposed
                    ? new ObjectDisposedException("Study")
                    : new InvalidOperationException("This study is still at work. Wait for it, or open another.");
            }

            current = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            resources.Cancellation = current.Token;
            return current;
        }
    }

    private T Finish<T>(Func<CancellationToken, T> work, CancellationTokenSource turn)
    {
        try
        {
            return InEveryLocale(() => work(turn.Token));
        }
        finally
        {
            lock (gate)
            {
                current = null;
                resources.Cancellation = CancellationToken.None;
                turn.Dispose();
                if (isDisposed)
                {
                    resources.Dispose();
                }
            }
        }
    }
}
