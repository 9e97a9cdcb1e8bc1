// A cantilever of square section under a tip load, by beam theory: StandIn DECK RESULTS.
using System.Globalization;

var deck = File.ReadLines(args[0])
    .Select(line => line.Split('='))
    .ToDictionary(parts => parts[0].Trim(), parts => double.Parse(parts[1], CultureInfo.InvariantCulture));
var (load, length, side, modulus) = (deck["load"], deck["length"], deck["side"], deck["modulus"]);
var inertia = Math.Pow(side, 4) / 12;
var deflection = load * Math.Pow(length, 3) / (3 * modulus * inertia);
var stress = load * length * side / (2 * inertia);

File.WriteAllLines(args[1], side > 0 ? [$"deflection = {deflection:E9}", $"stress = {stress:E9}", "END OF JOB"] : ["ERROR: the section has no area"]);
