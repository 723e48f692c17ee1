#!/bin/sh
# A Slurm job that runs one worker for as long as trussopt keeps changing
# DIR/heartbeat. Contents are compared, not times, since clocks differ.
# Usage: job.sh DIR PATIENCE COMMAND...
dir=$1
patience=$2
shift 2
if [ ! -r "$dir/worker.sh" ]; then
    echo "trussopt: $dir is not visible from this node" >&2
    exit 1
fi

watch_heartbeat() {
    last='' silent=0
    while [ "$silent" -lt "$patience" ] && [ -d "$dir" ]; do
        sleep 1
        now=$(cat "$dir/heartbeat" 2>/dev/null)
        if [ "$now" = "$last" ]; then
            silent=$((silent + 1))
        else
            last=$now silent=0
        fi
    done
}

watch_heartbeat | sh "$dir/worker.sh" "$dir" "$@"
