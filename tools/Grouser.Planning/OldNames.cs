global using GroundEffort = Grouser.Planning.GroundDynamics;
global using Leg = Grouser.Planning.TimedCourse;
global using Watch = Grouser.Planning.ProgressScope;
