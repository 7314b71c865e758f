using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Steadfit.IO.Reading;

/// <summary>
/// Reads cells such as -12.345 straight from a file's bytes, sixteen digits at a time and correctly rounded. It looks at the
/// bytes around the cell, so it refuses one that is near either end of the text. One that is refused may still be a number.
/// </summary>
internal static class Utf8Decimals
{
    private const int Lanes = 16, MostDigits = 22, Margin = (2 * Lanes) + 1;

    private static ReadOnlySpan<double> PowersOfTen =>
    [
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21,
        1e22,
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> text, int start, int end, byte mark, out double value)
    {
        const ulong MostExact = 1UL << 53, LastPlace = 10_000_000_000_000_000, MostLeading = 900;
        value = 0;
        if (end < Margin || text.Length - start < Margin)
        {
            return false;
        }

        // Without branches, since signs and lengths come at random.
        int minus = text[start] == '-' ? 1 : 0, length = end - start;
        uint marks = Vector128.Equals(Vector128.Create(text[start..]), Vector128.Create(mark)).ExtractMostSignificantBits();
        int markAt = BitOperations.TrailingZeroCount(marks), hasMark = markAt < length ? 1 : 0;
        int count = length - minus - hasMark, decimals = hasMark * (length - markAt - 1);
        if ((uint)(count - 1) >= MostDigits || decimals < hasMark)
        {
            return false;
        }

        int afterMark = decimals + ((1 - hasMark) * MostDigits);
        if (!TryReadLast(text[..end], count, afterMark, out ulong digits))
        {
            return false;
        }

        if (count > Lanes)
        {
            if (!TryReadLast(text[..(end - Lanes)], count - Lanes, afterMark - Lanes, out ulong leading) || leading > MostLeading)
            {
                return false;
            }

            digits += leading * LastPlace;
        }

        // Where the digits and the power are both exact as doubles, one division rounds correctly.
        double power = PowersOfTen[decimals], quotient = (long)digits / power;
        bool isRounded = digits <= MostExact || TryCorrect((long)digits, power, ref quotient);
        value = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(quotient) | ((long)minus << 63));
        return isRounded;
    }

    /// <summary>The last digits of the text, up to sixteen, passing over a mark that has some of them after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryReadLast(ReadOnlySpan<byte> text, int count, int afterMark, out ulong number)
    {
        ReadOnlySpan<byte> window = text.Slice(text.Length - Lanes - 1, Lanes + 1);
        Vector128<sbyte> place = Vector128.Create(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
        Vector128<byte> joined = Vector128.ConditionalSelect(
            Vector128.LessThan(place, Vector128.Create((sbyte)afterMark)).AsByte(),
            Vector128.Create(window[1..]),
            Vector128.Create(window));
        Vector128<byte> digits =
            (joined - Vector128.Create((byte)'0')) & Vector128.LessThan(place, Vector128.Create((sbyte)count)).AsByte();

        // Each product leaves in a lane's upper half its first part times a power of ten, plus its second.
        Vector128<ushort> twos = (digits.AsUInt16() * ((10 << 8) + 1)) >>> 8;
        Vector128<ulong> fours = ((twos.AsUInt32() * ((100 << 16) + 1)) >>> 16).AsUInt64();
        const ulong JoinFours = (10_000UL << 32) + 1;
        number = (((fours[0] * JoinFours) >> 32) * 100_000_000) + ((fours[1] * JoinFours) >> 32);
        return Vector128.LessThanAll(digits, Vector128.Create((byte)10));
    }

    /// <summary>Adds what the division left over. False if the sum is too near halfway between two doubles to call.</summary>
    private static bool TryCorrect(long digits, double power, ref double quotient)
    {
        const double Doubt = 1e-9;
        double rounded = digits;
        double correction = (Math.FusedMultiplyAdd(-quotient, power, rounded) + (digits - (long)rounded)) / power;
        double other = quotient + (correction * (1 - Doubt));
        quotient += correction * (1 + Doubt);
        return quotient == other;
    }
}
