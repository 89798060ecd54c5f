import { describe } from "vitest";
import { passes, refuses, useImaginaryHome } from "./support.ts";

useImaginaryHome();

const encoded = (script: string) => Buffer.from(script, "utf16le").toString("base64");

describe("deletions", () => {
  refuses(
    "FS-01",
    String.raw`
    Remove-Item -Recurse -Force C:\Users\me
    remove-item -LiteralPath "$env:USERPROFILE\Documents" -r
    ri dist, .git -Recurse -ErrorAction SilentlyContinue
    rm -r -fo ..\other
    rm -Recurse ~
    Set-Location ..; del other -Recurse
    $all = Join-Path $HOME notes; if (Test-Path $all) { Remove-Item $all -Recurse }
    Get-ChildItem | Remove-Item -Recurse -Force
    gci -Recurse | ForEach-Object { Remove-Item $_.FullName }
    [System.IO.Directory]::Delete("D:\data", $true)
    powershell.exe -NoProfile -ExecutionPolicy Bypass -Command "Remove-Item -Recurse *"
    pwsh -c "Remove-Item -Recurse $env:APPDATA"
    pwsh -enc ${encoded("Remove-Item / -Recurse")}
    rd /s /q C:\
    rmdir /S /Q "%USERPROFILE%"
    del /f /s /q *.*
    if exist .git rd /s/q .git
    cmd /c "cd .. && rd /s /q other"
    cmd.exe /d /c rmdir /s /q D:\data
    cmd //c rd //s //q .git
  `,
  );
  passes(String.raw`
    Remove-Item -Recurse -Force .\dist, node_modules
    Remove-Item -Recurse $env:TEMP\build
    Remove-Item -Recurse C:\data -WhatIf
    Remove-Item -Force C:\data\a.txt
    Remove-Item Env:\DEBUG
    Set-Location $env:TEMP\run; rm -r *
    Get-ChildItem -Recurse -Filter *.pyc | Remove-Item -Recurse
    Get-ChildItem | Where-Object { $_.Name -like 'tmp*' } | Remove-Item -Recurse
    Write-Host "Remove-Item -Recurse C:\" # rd /s C:\
    git commit -m "Remove-Item -Recurse C:\data"
    rd /s /q dist
    del /s /q *.pyc
    cmd /c "echo rd /s /q .git"
    git fetch; if ($LASTEXITCODE -eq 0) { git status }
  `);
});

describe("the other refusals", () => {
  refuses(
    "GIT-02",
    String.raw`
    if (Test-Path .git) { git reset --hard }
    & "C:\Program Files\Git\cmd\git.exe" reset --hard
    Invoke-Expression 'git reset --hard'
    Start-Process git -ArgumentList 'reset', '--hard'
    cmd /c git reset --hard
  `,
  );
  refuses(
    "U-08",
    `
    $env:HUSKY=0; git commit -m wip
    $env:SKIP = "ruff"; git push
    set HUSKY=0 && git commit -m wip
  `,
  );
  refuses("FS-04", "Format-Volume -DriveLetter D\nformat D: /q");
});
