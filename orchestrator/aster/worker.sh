# Keeps one Code_Aster process serving a folder, until standard input closes.
# Usage, in a process group of its own: sh worker.sh DIR COMMAND...
dir=$1
shift
ulimit -c 0
export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
# Have glibc keep the blocks that each study frees. Mapping them afresh costs a
# fifth of the time, in the kernel, where workers hold each other up.
export MALLOC_MMAP_THRESHOLD_=33554432 MALLOC_TRIM_THRESHOLD_=134217728 MALLOC_TOP_PAD_=16777216
# Each mpiexec would bind its rank to core 0, and leave its files in /tmp when
# killed. OMPI is Open MPI 4, PRTE is 5, and I_MPI is Intel's.
export OMPI_MCA_hwloc_base_binding_policy="${OMPI_MCA_hwloc_base_binding_policy:-none}"
export PRTE_MCA_hwloc_default_binding_policy="${PRTE_MCA_hwloc_default_binding_policy:-none}"
export I_MPI_PIN="${I_MPI_PIN:-0}"
export OMPI_MCA_orte_tmpdir_base="$dir/mpi" PRTE_MCA_prte_tmpdir_base="$dir/mpi"
: >"$dir/started"

# The solver leaves "again" behind when it retires of its own accord.
(
    while :; do
        rm -rf "$dir/scratch" "$dir/again" "$dir/mpi"
        mkdir "$dir/mpi"
        "$@" -w "$dir/scratch" "$dir/study.export" >"$dir/solver.log" 2>&1
        status=$?
        [ -e "$dir/again" ] || break
    done
    echo "$status" >"$dir/status" && mv "$dir/status" "$dir/exit"
) </dev/null &

# The solver may be hung, and may outlive run_aster and even its scheduler's
# notice, so end the whole group. TERM first lets mpiexec end its ranks.
finish() {
    trap '' TERM
    kill -s TERM 0
    sleep 1
    [ "$1" = keep ] || rm -rf "$dir" 2>/dev/null
    kill -s KILL 0
    exit 1 # the first process of a container survives that
}

trap 'finish keep' TERM
while read -r _; do :; done
finish remove # trussopt is gone, and cannot clean up
