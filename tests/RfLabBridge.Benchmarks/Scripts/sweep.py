#!/usr/bin/python3
"""Speed of a sweep beside its floor and a plain PyVISA script, and start-up times.

    tests/RfLabBridge.Benchmarks/Scripts/sweep.py PATH/TO/rflab [short] [paced] [flat-out] [start-up]

The exit code is 1 where a target is missed. Needs Linux, python3-pyvisa-py, and the .NET SDK for the empty program.
"""
import json
import os
import socket
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pyvisa

CHAINS = ["A", "B", "C", "D"]
SHORT_POINTS, PACED_POINTS, SCRIPT_POINTS, SETTLE_MS, READ_MS = 35, 1000, 100, 50, 50
missed: list[str] = []


def report(name: str, value: float, unit: str = "", at_most: float | None = None, at_least: float | None = None) -> None:
    target = f"at most {at_most}" if at_most else f"at least {at_least}" if at_least else ""
    if (at_most and value > at_most) or (at_least and value < at_least):
        missed.append(name)
        target += ": MISSED"
    print(f"{name:<56}{value:>9.3f} {unit:<4}{target}", flush=True)


def channels(points: int) -> list[float]:
    return [5000 + index / 10 for index in range(points)]


def note_changes(log: Iterator[bytes], changes: list[float]) -> None:
    for line in log:
        if b"radio on" in line or b"radio off" in line:
            changes.append(time.perf_counter())


@contextmanager
def bench(rflab: str, folder: Path, points: int, settle_ms: int, read_ms: int) -> Iterator[dict]:
    """Starts a simulator with a sensor on each chain, and writes a plan and a bench file for it.

    Gives its addresses, and under "changes" the times at which its radio has gone on or off.
    """
    scenario = {
        "radio": {"chains": CHAINS, "modes": [{"phy": "a", "power_dbm": {"5000-7000": 15}}]},
        "instruments": {f"sensor-{chain}": {"persona": "scpi-power-meter", "noise_db": 0.01, "delay_ms": read_ms} for chain in CHAINS},
        "paths": {chain: {"instrument": f"sensor-{chain}", "loss_db": 20} for chain in CHAINS},
    }
    # JSON is YAML too.
    (folder / "scenario.yaml").write_text(json.dumps(scenario, indent=1))
    with subprocess.Popen([rflab, "sim", folder / "scenario.yaml", "--free-ports", "--json"], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as sim:
        try:
            addresses = json.loads(sim.stdout.readline())
            addresses["changes"] = []
            listener = threading.Thread(target=note_changes, args=(sim.stderr, addresses["changes"]))
            listener.start()
            mode = {"name": "a", "channels_mhz": channels(points), "expect_dbm": [12, 18]}
            (folder / "plan.yaml").write_text(json.dumps({
                "exposure": {"rules": "fcc", "distance_cm": 20},
                "radios": [{"name": "wlan", "antenna_gain_dbi": dict.fromkeys(CHAINS, 2), "modes": [mode]}],
            }, indent=1))
            (folder / "bench.yaml").write_text(json.dumps({
                "instruments": {name: {"driver": "scpi-power-meter", "address": at} for name, at in addresses["instruments"].items()},
                "paths": scenario["paths"],
                "device_control": {"kind": "console", "address": addresses["console"], "settle_ms": settle_ms,
                                   "start": ["tx a {frequency_mhz} {chains}"], "stop": ["stop"]},
            }, indent=1))
            yield addresses
        finally:
            sim.terminate()
            listener.join()


def timed(command: list) -> tuple[float, float]:
    """Wall seconds and peak MB of a whole process, which must exit 0."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command} did not exit 0")
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6


def sweep(rflab: str, folder: Path) -> tuple[float, float]:
    return timed([rflab, "run", folder / "plan.yaml", "--bench", folder / "bench.yaml", "--data", folder / "data", "--json"])


def script(addresses: dict, points: int) -> float:
    """What a lab would write: the same settling and two reads a sensor, one sensor after another, with nothing checked or stored."""
    start = time.perf_counter()
    visa = pyvisa.ResourceManager("@py")
    console, *sensors = (visa.open_resource(address, read_termination="\n", write_termination="\n")
                         for address in [addresses["console"], *addresses["instruments"].values()])
    for sensor in sensors:
        sensor.query("*RST;:UNIT:POW DBM;:INIT:CONT OFF;*OPC?")
    for megahertz in channels(points):
        console.query(f"tx a {megahertz} {','.join(CHAINS)}")
        time.sleep(SETTLE_MS / 1000)
        for sensor in sensors:
            # One line, or Nagle's algorithm would cost the script 40 ms more.
            level = max(float(sensor.query(f"SENS:FREQ {megahertz}e6;:READ?")), float(sensor.query("READ?")))
            assert abs(level + 5) < 0.2
        console.query("stop")
    return time.perf_counter() - start


def bare_client(addresses: dict, folder: Path, points: int) -> None:
    """The exchanges that a sweep cannot do without, on all sensors at once, and one fsync a point. It parses and checks nothing."""
    with ExitStack() as stack:
        places = [address.split("::")[1:3] for address in [addresses["console"], *addresses["instruments"].values()]]
        console, *sensors = lines = [stack.enter_context(socket.create_connection((host, int(port)))) for host, port in places]
        log = stack.enter_context(open(folder / "bare.log", "wb", buffering=0))
        for line in lines:
            line.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

        def ask(devices: list[socket.socket], *queries: str) -> None:
            for query in queries:
                for device in devices:
                    device.sendall(f"{query}\n".encode())
                for device in devices:
                    device.recv(4096)

        ask(sensors, "*RST;:INIT:CONT OFF;*OPC?")
        for megahertz in channels(points):
            ask([console], f"tx a {megahertz} {','.join(CHAINS)}")
            settled = time.perf_counter() + SETTLE_MS / 1000
            ask(sensors, f"SENS:FREQ {megahertz}e6\nSYST:ERR?")
            time.sleep(max(0, settled - time.perf_counter()))
            ask(sensors, "READ?", "READ?", "SYST:ERR?", "*ESR?")
            console.sendall(b"stop\n")
            log.write(bytes(4096))
            os.fsync(log.fileno())
            console.recv(4096)


def short(rflab: str, folder: Path) -> None:
    """A sweep as long as real ones, from its first start to its last stop. The simulator and the tool have done one already."""
    floor = SHORT_POINTS * (SETTLE_MS + 2 * READ_MS) / 1000
    with bench(rflab, folder, SHORT_POINTS, SETTLE_MS, READ_MS) as addresses:
        def ratio(client: Callable[[], object]) -> float:
            changes = addresses["changes"]
            changes.clear()
            client()
            while len(changes) % 2:
                time.sleep(0.01)
            return (changes[-1] - changes[0]) / floor

        pairs = [(ratio(lambda: sweep(rflab, folder)), ratio(lambda: bare_client(addresses, folder, SHORT_POINTS))) for _ in range(10)]
    ours, bare = (statistics.median(ratios) for ratios in zip(*pairs[1:]))
    report(f"{SHORT_POINTS} points, first keying to last / floor, median of 9", ours, "x", at_most=1.04)
    report("the same for a bare client, in turns with it", bare, "x")
    report("rflab / the bare client", ours / bare, "x")


def paced(rflab: str, folder: Path) -> None:
    """The long sweep shows the cost of a point. In the short one, starting and ending the process weigh in."""
    for points in (PACED_POINTS, SCRIPT_POINTS):
        floor = points * (SETTLE_MS + 2 * READ_MS) / 1000
        with bench(rflab, folder, points, SETTLE_MS, READ_MS) as addresses:
            ours, _ = sweep(rflab, folder)
            report(f"{points} points: rflab run", ours, "s")
            report(f"{points} points: rflab / floor", ours / floor, "x", at_most=1.05 if points == PACED_POINTS else None)
            if points == SCRIPT_POINTS:
                report(f"{points} points: PyVISA script / rflab", script(addresses, points) / ours, "x", at_least=2.5)


def flat_out(rflab: str, folder: Path) -> None:
    seconds = {}
    for points in (1_000, 10_000):
        with bench(rflab, folder, points, settle_ms=0, read_ms=0):
            seconds[points], megabytes = sweep(rflab, folder)
        report(f"{points} points, no delays: rate", points / seconds[points], "/s", at_least=200)
        report(f"{points} points, no delays: peak memory", megabytes, "MB", at_most=200)
    report("10,000 points / 1,000 points", seconds[10_000] / seconds[1_000], "x", at_most=11)
    with open(folder / "floor", "wb", buffering=0) as file:
        start = time.perf_counter()
        for _ in range(1_000):
            file.write(bytes(4096))
            os.fsync(file.fileno())
    report("a point / one write and fsync on this disk", seconds[10_000] / 10 / (time.perf_counter() - start), "x")


def start_up(rflab: str, folder: Path) -> None:
    empty = folder / "empty"
    empty.mkdir()
    (empty / "Program.cs").write_text("return 0;\n")
    (empty / "empty.csproj").write_text(
        '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>')
    subprocess.run(["dotnet", "build", empty, "-c", "Release", "-o", empty / "out"], check=True, stdout=subprocess.DEVNULL)
    data = ["--data", folder / "demos"]
    report("rflab demo, median of 5", statistics.median(timed([rflab, "demo", *data])[0] for _ in range(5)), "s", at_most=3)
    pairs = [(timed([empty / "out" / "empty"])[0], timed([rflab, "runs", *data])[0]) for _ in range(21)]
    nothing, runs = (statistics.median(times) for times in zip(*pairs))
    report("an empty .NET program, median of 21", nothing, "s")
    report("rflab runs, median of 21", runs, "s")
    report("rflab runs / empty program", runs / nothing, "x", at_most=5)


def main(usage: str | None, parts: dict[str, Callable[[str, Path], None]]) -> int:
    """Runs the parts that the command line names, or all, each in a folder of its own."""
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= parts.keys():
        sys.exit(usage)
    for name in sys.argv[2:] or parts:
        with tempfile.TemporaryDirectory() as folder:
            parts[name](sys.argv[1], Path(folder))
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main(__doc__, {"short": short, "paced": paced, "flat-out": flat_out, "start-up": start_up}))
