using System.Text;
using ReliabilityFramework.Host;
using ReliabilityFramework.Host.Terminal;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return await CommandLine.RunAsync(args, new Streams(Console.Out, Console.Error));
