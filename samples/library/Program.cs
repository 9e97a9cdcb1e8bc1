using Microsoft.Extensions.DependencyInjection;
using ReliabilityFramework.Engine;

using var services = new ServiceCollection().AddReliabilityEngine().BuildServiceProvider();
var engine = services.GetRequiredService<ReliabilityEngine>();

var problem = new Problem()
    .Variable("strength", new { distribution = "lognormal", median = 345, cov = 0.05 })
    .Variable("load", new { distribution = "lognormal", median = 9000, cov = 0.15 })
    .Variable("area", new { distribution = "lognormal", median = 45, cov = 0.02 })
    .Model("stress", (double load, double area) => load / area)
    .Event("yields", "stress > strength");

using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(1));
var progress = new Progress<AnalysisProgress>(step => Console.Error.Write($"\r{step.Evaluations} evaluations "));
var result = await engine.RunAsync(problem, progress: progress, cancellation: deadline.Token);

var yields = result.Analyses["yields"];
Console.WriteLine($"\n{yields.Status}: P = {yields.Probability:0.00e0}, beta = {yields.Beta:F3}");
