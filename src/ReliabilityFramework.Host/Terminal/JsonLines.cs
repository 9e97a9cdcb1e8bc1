using System.Text;
using System.Text.Json.Nodes;

namespace ReliabilityFramework.Host.Terminal;

/// <summary>Standard error for a program: one JSON object on each line. Whatever is written as plain text becomes such objects too.</summary>
internal sealed class JsonLines(TextWriter target) : TextWriter
{
    private readonly StringBuilder pending = new();

    public override Encoding Encoding => target.Encoding;

    public void Event(JsonObject value)
    {
        lock (pending)
        {
            target.WriteLine(value.ToJsonString());
        }
    }

    public void Message(string severity, string text) => Event(new() { ["event"] = "message", ["severity"] = severity, ["text"] = text });

    public override void Write(char value)
    {
        lock (pending)
        {
            if (value == '\n')
            {
                Flush();
            }
            else if (value != '\r')
            {
                pending.Append(value);
            }
        }
    }

    public override void Flush()
    {
        lock (pending)
        {
            if (pending.Length > 0)
            {
                Event(new() { ["event"] = "text", ["text"] = pending.ToString() });
                pending.Clear();
            }
        }
    }
}
