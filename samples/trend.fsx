// Steadfit from F#. docs/library.md says how to run it.
open Steadfit

let hours = [| 1.0 .. 10.0 |]
let output = [| 2.1; 3.9; 6.2; 7.8; 10.1; 12.2; 13.8; 16.1; 90.0; 20.2 |]
let shift = [ for hour in hours -> if hour <= 5.0 then "early" else "late" ]

let show (fit: RegressionFit) =
    printfn "slope %.1f, outliers %A" fit.Coefficients[1].Estimate.Value (List.ofSeq fit.Outliers)

let table = Table(NumberColumn("hours", hours), NumberColumn("output", output), TextColumn("shift", shift))
show (Regression.Fit(table, "output ~ hours"))

let fromList =
    Table
        [ NumberColumn("hours", [ 1; 2; 3; 4; 5; 6; 7; 8; 9; 10 ])
          NumberColumn("output", output)
          TextColumn("shift", shift) ]

show (Regression.Fit(fromList, "output ~ hours + shift"))

let fromSingles = RegressionData.From(Array.map float32 hours, Array.map float32 output)
show (TheilSen().Fit(fromSingles, FitOptions(Cutoff = 4.0)))
