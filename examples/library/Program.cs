using Grouser.Files;
using Grouser.Link;
using Grouser.Model;
using Grouser.Reports;
using Grouser.Simulation;

// Arguments: ROVER SOIL MISSION [PORT]. Without a port, the board is a virtual one.
UserFiles files = new(warn: Console.Error.WriteLine);
RecordLoader loader = new(files);
RunPlan plan = RunPlan.Make(loader.Load<Rover>(args[0]), loader.Load<Soil>(args[1]), MissionLoader.Load(files, args[2]));
RunResult run = new RunJob(plan, Port.Parse(args.ElementAtOrDefault(3) ?? "sim")).Run();

Console.WriteLine($"Wrote {RunFiles.Write(files, "grouser-out", run)}");
Console.WriteLine($"{run.Ending}, {run.EndErrorM:F3} m from the planned end. {run.FaultMessage}");
return run.Ending == RunEnding.Completed ? 0 : 1;
