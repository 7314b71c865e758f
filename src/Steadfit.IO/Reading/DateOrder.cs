namespace Steadfit.IO;

/// <summary>How to read a date such as 01/02/03.</summary>
public enum DateOrder
{
    /// <summary>1 February 2003.</summary>
    DayMonthYear,

    /// <summary>2 January 2003.</summary>
    MonthDayYear,

    /// <summary>3 February 2001.</summary>
    YearMonthDay,
}
