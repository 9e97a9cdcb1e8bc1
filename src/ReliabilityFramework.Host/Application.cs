using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using ReliabilityFramework.Host.Commands;
using ReliabilityFramework.Host.Terminal;

namespace ReliabilityFramework.Host;

/// <summary>Runs one command inside the Generic Host, which gives it services, configuration, logging and Ctrl-C.</summary>
internal static class Application
{
    /// <summary>How long an interrupted command may take to write what it knows. A plugin that hangs is then left behind.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    private static readonly OptionNames Flags = new()
    {
        Set = "--set",
        Analyses = "--analysis",
        ResultsFolder = "--out",
        NoStore = "--no-cache",
        RetryFailed = "'relia runs retry'",
        PluginFolders = "--plugins",
        Catalog = "'relia plugins'",
        Evaluate = "'relia eval'",
    };

    /// <summary>Plugins come from the installation and from folders that the user names, never from beside a problem.</summary>
    public static ReliabilityEngine NewEngine(IEnumerable<string> pluginFolders)
    {
        var options = new EngineOptions { Names = Flags };
        var setting = new ConfigurationBuilder().AddEnvironmentVariables("RELIA_").Build()["Plugins"] ?? "";
        foreach (var folder in setting.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Concat(pluginFolders))
        {
            options.PluginFolders.Add(folder);
        }

        return new(options);
    }

    public static ExitCode Run(Arguments arguments, Streams streams, Func<IServiceProvider, ICommand> createCommand)
    {
        if (!arguments.HasJsonProgress)
        {
            return RunInHost(arguments, streams, createCommand);
        }

        var lines = new JsonLines(streams.Error);
        streams.TakePrinting?.Invoke(lines);
        var code = RunInHost(arguments, streams with { Error = lines, IsErrorLive = false }, createCommand);
        lines.Flush();
        return code;
    }

    private static ExitCode RunInHost(Arguments arguments, Streams streams, Func<IServiceProvider, ICommand> createCommand)
    {
        try
        {
            if (arguments.PluginFolders.FirstOrDefault(folder => !Directory.Exists(folder)) is { } missing)
            {
                streams.Error.WriteLine(Streams.Printable($"relia: error: --plugins: there is no folder '{missing}'. Name the DIR of DIR/NAME/NAME.dll."));
                return ExitCode.BadInput;
            }

            using var host = TryBuild(arguments, streams);
            if (host is null)
            {
                return ExitCode.BadInput;
            }

            host.Start();
            var lifetime = host.Services.GetRequiredService<IHostApplicationLifetime>();
            var loader = host.Services.GetRequiredService<ProblemLoader>();

            // A dropped connection is no wish to cancel a cluster's jobs.
            using var hangUp = HangUp.On(() =>
            {
                loader.LeaveClusterJobs();
                lifetime.StopApplication();
            });
            var interrupted = lifetime.ApplicationStopping;
            var work = Task.Factory.StartNew(
                () => Execute(createCommand(host.Services), host.Services, interrupted),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
            WaitHandle.WaitAny([((IAsyncResult)work).AsyncWaitHandle, interrupted.WaitHandle]);
            return Finish(work, streams, interrupted);
        }
        catch (IOException exception)
        {
            streams.Error.WriteLine($"relia: error: {exception.Message}");
            return ExitCode.NoAnswer;
        }
        catch (Exception exception)
        {
            streams.Error.WriteLine($"relia: internal error. This is a bug of ours; please report it with your problem file.\n{exception}");
            return ExitCode.Bug;
        }
    }

    private static ExitCode Execute(ICommand command, IServiceProvider services, CancellationToken interrupted)
    {
        var logger = services.GetRequiredService<ILogger<ICommand>>();
        try
        {
            return command.Execute(interrupted);
        }
        catch (ProblemException refusal)
        {
            logger.Show(refusal.Diagnostics);
            return ExitCode.BadInput;
        }
        catch (StudyStoppedException stop)
        {
            logger.Error($"relia: error: {stop.Message}");
            return ExitCode.NoAnswer;
        }
        finally
        {
            services.GetRequiredService<ProblemLoader>().Close();
        }
    }

    private static ExitCode Finish(Task<ExitCode> work, Streams streams, CancellationToken interrupted)
    {
        try
        {
            var code = work.WaitAsync(Grace, CancellationToken.None).GetAwaiter().GetResult();
            if (!interrupted.IsCancellationRequested)
            {
                return code;
            }
        }
        catch (Exception exception) when (interrupted.IsCancellationRequested && exception is OperationCanceledException or TimeoutException)
        {
            // The command had nothing to write, or did not stop in time.
        }

        streams.Error.WriteLine("relia: interrupted.");
        return ExitCode.Interrupted;
    }

    private static IHost? TryBuild(Arguments arguments, Streams streams)
    {
        try
        {
            return Build(arguments, streams);
        }
        catch (InvalidOperationException exception)
        {
            streams.Error.WriteLine($"relia: error: {exception.Message} Check the environment variables that start with RELIA_.");
            return null;
        }
    }

    private static IHost Build(Arguments arguments, Streams streams)
    {
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Configuration.AddEnvironmentVariables("RELIA_");
        builder.Logging
            .AddFilter("Microsoft", LogLevel.Warning)
            .AddConfiguration(builder.Configuration.GetSection("Logging"))
            .AddProvider(new MessageLogger(streams.Error));
        builder.Services
            .Configure<ConsoleLifetimeOptions>(options => options.SuppressStatusMessages = true)
            .AddSingleton(arguments)
            .AddSingleton(streams)
            .AddSingleton<ProblemLoader>()
            .AddSingleton<ResultWriter>()
            .AddSingleton(services => LoadPlugins(arguments, services.GetRequiredService<ILogger<ReliabilityEngine>>()));
        return builder.Build();
    }

    private static ReliabilityEngine LoadPlugins(Arguments arguments, ILogger logger)
    {
        var engine = NewEngine(arguments.PluginFolders);
        logger.Show(engine.Catalog.Diagnostics);
        return engine;
    }
}
