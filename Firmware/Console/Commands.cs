namespace Grouser.Firmware.Console;

/// <summary>Hands a parsed request to the class that carries it out.</summary>
internal sealed class Commands(
    Request request, Supervisor supervisor, ReportCommands reports, DataCommands data, DriveCommands drive, SetupCommands setup)
{
    /// <summary>The reply of a command that has nothing to add.</summary>
    public static readonly byte[] Ok = Template.Of("ok");

    /// <summary>Stands for no reply at all.</summary>
    public static readonly byte[] Silence = new byte[0];

    public static readonly byte[] StopFirst = Template.Error("the rover is moving; stop first");

    private readonly byte[] _help = Help(), _disarmFirst = Template.Error("disarm first");

    /// <summary>Carries out the request, and returns its reply's template; or null if it needs another slice.</summary>
    public byte[]? Execute(Message reply, long nowUs)
    {
        Command command = request.Command;
        return command < Command.Zero ? reports.Execute(reply, nowUs)
            : command < Command.Arm ? data.Execute(reply, nowUs)
            : command < Command.Help ? drive.Execute(reply, nowUs)
            : command == Command.Help && request.Count == 0 ? _help
            : supervisor.IsDriving ? _disarmFirst
            : setup.Execute(reply);
    }

    /// <summary>Does what had to wait for the reply to be sent.</summary>
    public void AfterReply()
    {
        if (setup.MustReboot)
        {
            setup.Reboot();
        }
    }

    private static byte[] Help()
    {
        string help = "ok";
        foreach (string usage in Request.Usages.Split('|'))
        {
            help += " " + usage.Split(' ')[0];
        }

        return Template.Of(help);
    }
}
