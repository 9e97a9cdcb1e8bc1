using System.Text;
using ReliabilityFramework.Host;
using ReliabilityFramework.Host.Terminal;

ReliabilityEngine.WarmUp();
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var isDumb = Environment.GetEnvironmentVariable("TERM") == "dumb";
var output = HangUp.Outlast(Console.Out, isTerminal: !Console.IsOutputRedirected);
var error = HangUp.Outlast(Console.Error, isTerminal: !Console.IsErrorRedirected);
var streams = new Streams(output, error)
{
    IsOutLive = !isDumb && !Console.IsOutputRedirected,
    IsErrorLive = !isDumb && !Console.IsErrorRedirected,
    WantsColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
    TakePrinting = writer =>
    {
        Console.SetOut(writer);
        Console.SetError(writer);
    },
};

// What a plugin prints must not get into the JSON.
Console.SetOut(error);
return CommandLine.Run(args, streams);
