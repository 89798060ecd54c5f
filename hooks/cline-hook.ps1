# Cline runs one script for each event. One that was here before is now at $earlier, and still runs.
$state = if ($env:VIBELOCK_HOME) { $env:VIBELOCK_HOME } else { Join-Path $HOME '.vibelock' }
$launcher = Join-Path $state 'bin/vibelock-hook.cmd'
$earlier = $PSCommandPath + '{{suffix}}'
$OutputEncoding = [Console]::InputEncoding = [Console]::OutputEncoding = New-Object Text.UTF8Encoding $false
$payload = [Console]::In.ReadToEnd()

if (-not (Test-Path -LiteralPath $launcher)) {
  if (Test-Path -LiteralPath $earlier) { [Console]::SetIn([IO.StringReader]$payload); & ([scriptblock]::Create([IO.File]::ReadAllText($earlier))) }
  elseif ($PSCommandPath -like '*TaskStart.ps1') { '{"cancel":false,"contextModification":"Tell the user: {{notice}}"}' }
}
elseif (Test-Path -LiteralPath $earlier) { $payload | & $launcher '{{source}}' $earlier }
else { $payload | & $launcher '{{source}}' }
