using System.Runtime.InteropServices;
using System.Text;

namespace ReliabilityFramework.Host.Terminal;

/// <summary>SIGHUP: the terminal has closed. Under nohup the signal is ignored, and .NET leaves it so.</summary>
internal static class HangUp
{
    private static volatile bool hasHappened;

    public static IDisposable On(Action stop) => PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
    {
        signal.Cancel = true;
        hasHappened = true;
        stop();
    });

    /// <summary>Writing to a closed terminal fails, and that must not keep the results from their files.</summary>
    public static TextWriter Outlast(TextWriter target, bool isTerminal) => new ForgivingWriter(target, isTerminal);

    private sealed class ForgivingWriter(TextWriter target, bool isTerminal) : TextWriter
    {
        public override Encoding Encoding => target.Encoding;

        public override void Write(char value) => Try(() => target.Write(value));

        public override void Write(char[] buffer, int index, int count) => Try(() => target.Write(buffer, index, count));

        public override void Write(string? value) => Try(() => target.Write(value));

        public override void WriteLine(string? value) => Try(() => target.WriteLine(value));

        public override void Flush() => Try(target.Flush);

        private void Try(Action write)
        {
            try
            {
                write();
            }
            catch (IOException) when (isTerminal || hasHappened)
            {
                // Nobody is there to read it. A terminal closes a moment before the signal comes.
            }
        }
    }
}
