namespace ReliabilityFramework.Damage.Legacy;

/// <summary>
/// Calls a routine whose number of arguments is known only at run time. In the C calling conventions of 64-bit systems the caller
/// clears the arguments away, so a routine may be passed more than it reads.
/// </summary>
internal static unsafe class NativeCall
{
    public const int MostArguments = 24;

    /// <param name="function">The routine's address.</param>
    /// <param name="convention">How it takes its arguments.</param>
    /// <param name="numbers">The inputs, and then room for the outputs.</param>
    /// <param name="inputs">The number of inputs.</param>
    /// <returns>The status, if the routine has set one.</returns>
    public static int Invoke(nint function, Convention convention, double[] numbers, int inputs)
    {
        if (convention == Convention.Values)
        {
            Span<double> values = stackalloc double[MostArguments];
            numbers.CopyTo(values);
            numbers[^1] = WithValues(function, values);
            return 0;
        }

        // Room for an integer of eight bytes too. An argument too many in the routine then harms only this.
        var status = 0L;
        Span<nint> pointers = stackalloc nint[MostArguments];
        pointers.Fill((nint)(&status));
        fixed (double* first = numbers)
        {
            for (var i = 0; i < (convention == Convention.Arrays ? 2 : numbers.Length); i++)
            {
                pointers[i] = (nint)(first + (convention == Convention.Arrays ? i * inputs : i));
            }

            WithPointers(function, pointers);
        }

        return (int)status;
    }

    private static void WithPointers(nint function, ReadOnlySpan<nint> a) =>
        ((delegate* unmanaged[Cdecl]<
            nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint,
            nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, nint, void>)function)(
            a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10], a[11],
            a[12], a[13], a[14], a[15], a[16], a[17], a[18], a[19], a[20], a[21], a[22], a[23]);

    private static double WithValues(nint function, ReadOnlySpan<double> a) =>
        ((delegate* unmanaged[Cdecl]<
            double, double, double, double, double, double, double, double, double, double, double, double,
            double, double, double, double, double, double, double, double, double, double, double, double, double>)function)(
            a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10], a[11],
            a[12], a[13], a[14], a[15], a[16], a[17], a[18], a[19], a[20], a[21], a[22], a[23]);
}
