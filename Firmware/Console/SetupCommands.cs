using System;
using System.IO;
using Grouser.Hardware;

namespace Grouser.Firmware.Console;

/// <summary>Hands out parameters and tables that have changed.</summary>
internal delegate void Reconfigure(Parameters parameters);

/// <summary>The commands that change or store the board's setup. They run only with the motors off, so they use strings freely.</summary>
internal sealed class SetupCommands(
    Request request, Parameters parameters, Store store, Wiring wiring, WheelDrive drive, Supervisor supervisor, Reconfigure reconfigure)
{
    public bool MustReboot;

    /// <summary>Writes the reply's text itself, so the template that it returns is empty.</summary>
    [DisarmedOnly]
    public byte[] Execute(Message reply)
    {
        drive.Excuse();
        try
        {
            reply.Say(Answer());
        }
        catch (OutOfMemoryException)
        {
            store.DropUpload();
            reconfigure(parameters);
            reply.Say(Error("out of memory, with " + Chip.Collect(compact: true).ToString() + " bytes free"));
        }
        catch (IOException)
        {
            store.DropUpload();
            reply.Say(Error("the flash could not be written"));
        }

        return Commands.Silence;
    }

    /// <summary>Waits for the reply to leave the FIFO, and restarts.</summary>
    [DisarmedOnly]
    public void Reboot()
    {
        MustReboot = false;
        while (wiring.Clock.NowUs() < wiring.Console.EmptyUs() + 2000)
        {
        }

        Chip.Reboot();
    }

    private Parameter Named => (Parameter)(int)request.Values[0];

    private static string Error(string cause) => "error: " + cause;

    private static string Describe(ParameterInfo info, bool isWiring) =>
        "ok name=" + info.Name + " unit=" + info.Unit + " min=" + Decimals.Text(info.Min) + " max=" + Decimals.Text(info.Max)
        + " default=" + Decimals.Text(info.Default) + (isWiring ? " reboot=1" : " reboot=0");

    private static string List()
    {
        string names = "ok names=";
        for (Parameter id = 0; id < Parameter.Count; id++)
        {
            names += (id == 0 ? string.Empty : ",") + ParameterInfo.Of(id).Name;
        }

        return names;
    }

    private string Answer() => request.Command switch
    {
        Command.Help => Describe(ParameterInfo.Of(Named), ParameterInfo.IsWiring(Named)),
        Command.List => List(),
        Command.Set => Changed(parameters.Set(Named, request.Values[1])),
        Command.Begin => Begin(),
        Command.Save => store.Save() is { } problem ? Error(problem) : "ok sequence=" + store.Sequence.ToString(),
        Command.Revert => Revert(),
        Command.Reboot => PrepareReboot(),
        _ => store.Upload is not { } upload ? Error("no upload has begun")
            : request.Command == Command.Data ? Data(upload) : Commit(upload),
    };

    private string Changed(string? problem)
    {
        if (problem is not null)
        {
            return Error(problem);
        }

        reconfigure(parameters);
        store.FreeBytes = Chip.Collect(compact: false);
        return parameters.NeedsReboot ? "ok reboot=1" : "ok reboot=0";
    }

    private string Begin()
    {
        if (!request.IsIndex(0, Bundle.MaxBytes) || request.Values[0] < Bundle.MinBytes)
        {
            store.DropUpload();
            return Error("a bundle has " + Bundle.MinBytes.ToString() + " to " + Bundle.MaxBytes.ToString() + " bytes");
        }

        store.BeginUpload((int)request.Values[0]);
        return "ok";
    }

    private string Data(ByteStore upload)
    {
        int count = (int)request.Values[1];
        if (request.Values[0] != upload.Length || upload.Length + count > store.UploadBytes)
        {
            return Error(
                "expected up to " + (store.UploadBytes - upload.Length).ToString() + " bytes at offset " + upload.Length.ToString());
        }

        upload.Write(request.Text, request.LastAt, count);
        return "ok";
    }

    private string Commit(ByteStore upload)
    {
        if (upload.Length == store.UploadBytes)
        {
            return Changed(store.Commit(upload));
        }

        store.DropUpload();
        return Error("the upload is not complete");
    }

    private string Revert()
    {
        store.Revert();
        return Changed(null);
    }

    private string PrepareReboot()
    {
        supervisor.Disarm(drive.LookedUs);
        MustReboot = true;
        return "ok";
    }
}
