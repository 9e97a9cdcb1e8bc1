using System.Text;
using ReliabilityFramework.Host;
using ReliabilityFramework.Host.Terminal;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var streams = new Streams(Console.Out, Console.Error);

// What a plugin prints must not get into the JSON.
Console.SetOut(Console.Error);
return await CommandLine.RunAsync(args, streams);
