using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Steadfit.Text;

/// <summary>
/// The text of <see cref="double.ToString()"/> in the invariant culture, in a fraction of its time. As in Giulietti (2020),
/// the number is scaled by the power of ten that leaves its neighbours 1 to 10 away. The shortest digits that read back are
/// then those of a multiple of ten, if one is near enough, or else of the nearest integer. Close calls go to the runtime.
/// </summary>
internal static class ShortestDecimal
{
    /// <summary>The bytes that may be overwritten, which are more than the text takes.</summary>
    public const int Room = 40;

    private const double Least = 1e-90, Most = 1e15;
    private const int Digits = 17, FractionBits = 60, PowerCount = 110;
    private const ulong HiddenBit = 1UL << 52, One = 1UL << FractionBits, Ten = 10 * One;

    // Of 1 part in 2^60. The scaled number and its reach are each good to about two.
    private const ulong Margin = 16;

    private static readonly Power[] PowersOfTen = ListPowers();

    /// <summary>Returns the length of the text.</summary>
    public static int Write(double value, Span<byte> text)
    {
        double magnitude = Math.Abs(value);
        if (magnitude is >= Least and < Most && TryFindDigits(magnitude, out ulong digits, out int decimals))
        {
            int sign = value < 0 ? 1 : 0;
            text[0] = (byte)'-';
            return sign + Spell(digits, decimals, text[sign..]);
        }

        value.TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryFindDigits(double magnitude, out ulong digits, out int decimals)
    {
        const int Log10Of2 = 1262611, Log10Bits = 22;
        ulong bits = BitConverter.DoubleToUInt64Bits(magnitude), significand = (bits % HiddenBit) + HiddenBit;
        int exponent = (int)(bits >> 52) - 1075;
        decimals = -((exponent * Log10Of2) >> Log10Bits);
        Power power = PowersOfTen[decimals];
        int shift = exponent + power.Exponent;
        ulong whole = Math.BigMul(significand << (shift + 1), power.High, out ulong partial);
        ulong fraction = partial + Math.BigMul(significand << (shift + 1), power.Low, out _);
        whole += fraction < partial ? 1UL : 0;

        // Halfway to each neighbour. Below a power of two the doubles are twice as dense.
        ulong reachUp = power.High >> (64 - FractionBits - shift), reachDown = significand == HiddenBit ? reachUp / 2 : reachUp;
        ulong lastDigit = whole % 10, past = fraction >> (64 - FractionBits), down = (lastDigit * One) + past, up = Ten - down;
        ulong isDown = down < reachDown ? 1UL : 0, isUp = up < reachUp ? 1UL : 0, isShort = isDown | isUp;

        // Without a branch, since the cases come at random.
        digits = whole + (isShort * ((10 * isUp) - lastDigit)) + ((1 - isShort) * (fraction >> 63));
        return !IsClose(down, reachDown) && !IsClose(up, reachUp) && !IsClose(past, One / 2)
            && (significand != HiddenBit || isShort == 1);
    }

    private static bool IsClose(ulong one, ulong other) => one - other + Margin <= 2 * Margin;

    /// <summary>Writes digits / 10^decimals, where there are 16 or 17 digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Spell(ulong digits, int decimals, Span<byte> text)
    {
        const ulong Eight = 100_000_000, Sixteen = Eight * Eight;
        const int MostLeadingZeros = 3;
        int padding = digits < Sixteen ? 1 : 0, point = Digits - decimals - padding;
        digits *= (ulong)(1 + (9 * padding));
        (ulong first, ulong rest) = Math.DivRem(digits, Sixteen);
        (ulong middle, ulong last) = Math.DivRem(rest, Eight);
        Vector128<byte> tail = Vector128.Create(Spread(middle), Spread(last)).AsByte();
        uint nonzero = Vector128.GreaterThan(tail.AsSByte(), Vector128<sbyte>.Zero).ExtractMostSignificantBits();
        int count = 1 + 32 - BitOperations.LeadingZeroCount(nonzero);
        int isFraction = (uint)-point <= MostLeadingZeros ? 1 : 0, start = isFraction * (2 - point);
        int before = Math.Max(point, 1) + (isFraction * Digits), length = count + (count > before ? 1 : 0);

        // From the point on, each digit stands one place later. Moving them in memory would wait for the stores.
        Vector128<byte> later =
            Vector128.Shuffle(tail, Vector128.Create((byte)0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14));
        Vector128<byte> place = Vector128<byte>.Indices + Vector128<byte>.One, pointAt = Vector128.Create((byte)before);
        Vector128<byte> spelled = Vector128.ConditionalSelect(Vector128.LessThan(place, pointAt), tail, later);
        spelled = Vector128.ConditionalSelect(
            Vector128.Equals(place, pointAt), Vector128.Create((byte)'.'), spelled + Vector128.Create((byte)'0'));
        "0.000000"u8.CopyTo(text);
        text[start] = (byte)('0' + first);
        spelled.CopyTo(text[(start + 1)..]);
        text[start + Digits] = (byte)('0' + tail[Digits - 2]);
        if (point >= -MostLeadingZeros)
        {
            return start + Math.Max(length, point);
        }

        (int tens, int units) = Math.DivRem(1 - point, 10);
        "E-"u8.CopyTo(text[length..]);
        (text[length + 2], text[length + 3]) = ((byte)('0' + tens), (byte)('0' + units));
        return length + 4;
    }

    /// <summary>Eight digits, one to a byte, the first lowest. Each step halves all the parts at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Spread(ulong number)
    {
        ulong fours = (number / 10_000) | ((number % 10_000) << 32);
        ulong hundreds = ((fours * 10_486) >> 20) & 0x7F_0000_007F, twos = hundreds | ((fours - (100 * hundreds)) << 16);
        ulong tens = ((twos * 103) >> 10) & 0xF_000F_000F_000F;
        return tens | ((twos - (10 * tens)) << 8);
    }

    private static Power[] ListPowers()
    {
        var powers = new Power[PowerCount];
        UInt128 leading = UInt128.One << 127;
        for (int n = 0, exponent = 0; n < powers.Length; n++)
        {
            powers[n] = new Power((ulong)(leading >> 64), (ulong)leading, exponent);
            UInt128 tenSixteenths = (leading >> 4) * 10;
            int slack = (int)UInt128.LeadingZeroCount(tenSixteenths);
            (leading, exponent) = (tenSixteenths << slack, exponent + 4 - slack);
        }

        return powers;
    }

    /// <summary>The leading 128 bits of a number, the first of which is worth 2^Exponent.</summary>
    private readonly record struct Power(ulong High, ulong Low, int Exponent);
}
