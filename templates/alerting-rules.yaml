# Prometheus alerts for the series of `vibelock metrics`. List this file under rule_files in prometheus.yml.
# They expect a push, or a new text file, at least every 5 minutes. The thresholds are starting points.
# The least number of runs in each keeps a quiet hour with one mistake from alerting.
groups:
  - name: vibelock
    rules:
      - alert: VibelockHighViolationRate
        expr: |
          sum by (instance, project) (increase(vibelock_guard_violation_total[1h]))
            / (sum by (instance, project) (increase(vibelock_hook_trigger_total[1h])) >= 50)
            > 0.2
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "Over 20 violations for each 100 hook runs in {{ $labels.project }} on {{ $labels.instance }}"
          description: "Run `vibelock stats 1` there to see the rules, and which of them are noise."

      - alert: VibelockSlowHooks
        # The hooks after a call and at a stop may run the project's own build, so only those before a call count.
        expr: |
          histogram_quantile(0.95,
            sum by (instance, project, hook, le) (rate(vibelock_hook_duration_seconds_bucket{hook=~"pre-.*"}[30m]))
          ) > 0.5
          and
          sum by (instance, project, hook) (increase(vibelock_hook_duration_seconds_count[30m])) >= 20
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "The p95 of {{ $labels.hook }} is over 500 ms in {{ $labels.project }} on {{ $labels.instance }}"
          description: "The agent waits this long before each call. Run `vibelock stats 1` and `vibelock doctor` there."

      - alert: VibelockInactive
        # By machine, as projects come to an end. Three days outlast a weekend, and a new machine is given as long.
        expr: |
          sum by (instance) (increase(vibelock_hook_trigger_total[3d])) == 0
          and
          count by (instance) (last_over_time(vibelock_hook_trigger_total[1d] offset 3d))
        for: 1h
        labels:
          severity: info
        annotations:
          summary: "No hook run has been reported from {{ $labels.instance }} for 3 days"
          description: "If agents have worked there, run `vibelock doctor`, and check the job that runs `vibelock metrics`."

      - alert: VibelockRefusalSpike
        # At least 10 in 15 minutes, and over 3 times the rate of the 6 hours before.
        expr: |
          (sum by (instance, project) (increase(vibelock_hook_trigger_total{decision="deny"}[15m])) >= 10)
          unless
          sum by (instance, project) (rate(vibelock_hook_trigger_total{decision="deny"}[15m]))
            <= 3 * sum by (instance, project) (rate(vibelock_hook_trigger_total{decision="deny"}[6h] offset 15m))
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "A spike in refusals in {{ $labels.project }} on {{ $labels.instance }}"
          description: "An agent may be stuck against a guard. Run `vibelock log` there for the reasons."
