namespace ReliabilityFramework.Host.Commands;

internal interface ICommand
{
    ExitCode Execute(CancellationToken interrupted);
}
