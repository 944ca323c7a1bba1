namespace Grouser.Tests.Boards;

/// <summary>
/// A script in place of nanoff, which logs its arguments in the file "calls". It has the two faults of nanoff 2.5: without .NET 8 it
/// starts only if told to roll forward, and in a pipe an update at normal verbosity ends with E4000.
/// </summary>
internal static class NanoffStandIn
{
    /// <summary>Writes one that otherwise prints <paramref name="said"/> and ends with <paramref name="status"/>; gives its path.</summary>
    public static string Write(Sandbox box, int status, string said)
    {
        if (OperatingSystem.IsWindows())
        {
            return box.Write("nanoff.cmd", $"""
                @echo off
                if not "%DOTNET_ROLL_FORWARD%"=="Major" (echo You must install or update .NET& exit /b 150)
                echo %* | findstr /c:"--update" | findstr /v /c:"--verbosity minimal" > nul && (echo Error E4000& exit /b 160)
                echo %* >> "%~dp0calls"
                echo {said}
                exit /b {status}
                """.ReplaceLineEndings("\r\n"));
        }

        string script = box.Write("nanoff", $$"""
            #!/bin/sh
            [ "$DOTNET_ROLL_FORWARD" = Major ] || { echo "You must install or update .NET" >&2; exit 150; }
            case "$*" in
            *"--verbosity minimal"*) ;;
            *--update*) [ -t 1 ] || { echo "Error E4000"; exit 160; } ;;
            esac
            echo "$@" >> "${0%/*}/calls"
            echo "{{said}}"
            exit {{status}}
            """.ReplaceLineEndings("\n"));
        File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return script;
    }
}
