"""Tests of the installed package. The numbers are the jar's, so these check what is passed in and read back."""

from __future__ import annotations

import inspect
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path
from unittest import mock

import numpy as np

import quasipot
from quasipot import _input

# U = 2V = (x^2 - 1)^2 / 2 + k y^2 in the left well.
WELL = {
    "name": 'A "well"',
    "parameters": {"κ": np.float64(1)},
    "drift": {"x": "x - x^3", "y": "-κ*y"},
    "domain": {"x": np.array([-1.5, 1.5]), "y": (-1, 1)},
}


class ResultTest(unittest.TestCase):
    def test_fields_tables_and_figures(self) -> None:
        result = quasipot.escape("maier-stein", n=65, eps=[0.02, 0.01], no_check=True)
        self.assertAlmostEqual(result.barrier, 0.5, places=7)  # Exact.
        self.assertEqual([row["eps"] for row in result.tables["times"]], [0.02, 0.01])
        self.assertEqual(result.tables["exits"][0]["barrier"], result.exits[0]["barrier"])
        self.assertEqual(result._repr_html_().count("<img"), len(result.figures))
        self.assertEqual(pickle.loads(pickle.dumps(result)).barrier, result.barrier)
        self.assertFalse(hasattr(result, "barier"))
        figure = result.figures["paths.png"]
        self.assertTrue(figure.exists())
        del result
        self.assertFalse(figure.exists())

    def test_a_dict_is_a_model_and_arrays_are_indexed_y_x(self) -> None:
        result = quasipot.solve(WELL, n=(65, 33), from_=(-1, 0), set={"κ": 2}, no_plots=True)
        self.assertEqual(result.model["name"], 'A "well"')
        x, y = np.meshgrid(result.x, result.y)
        exact = (x**2 - 1) ** 2 / 2 + 2 * y**2
        well = (x < 0) & (exact < 0.4)
        # A tenth of the error of swapping neighbouring nodes.
        np.testing.assert_allclose(result.U[well], exact[well], atol=5e-3)

    def test_a_shard_reads_no_other_runs_files(self) -> None:
        with tempfile.TemporaryDirectory() as out:
            whole = quasipot.sweep(WELL, vary=("κ", 1, 2, 2), n=33, no_plots=True, out=out)
            shard = quasipot.sweep(WELL, vary=("κ", 1, 2, 2), n=33, shard=(2, 2), out=out)
        self.assertEqual([row["value"] for row in whole.tables["sweep"]], [1, 2])
        self.assertEqual((shard.reused, shard.tables), (1, {}))

    def test_examples(self) -> None:
        names = quasipot.examples()
        self.assertIn("maier-stein", names)
        self.assertIn("[domain]", quasipot.examples(names[0]))
        self.assertIn("[domain]", quasipot.examples(names[-1]))


class InputTest(unittest.TestCase):
    def test_options_become_words(self) -> None:
        options = {"n": [17, 33], "for_each": {"a": (1, 0.5)}, "plugin": [Path("a"), "b"], "steps": 1e6, "tpt": False}
        self.assertEqual(
            _input.words("compare", options),
            ["--n=17,33", "--for-each=a=1,0.5", "--plugin=a", "--plugin=b", "--steps=1000000"],
        )

    def test_every_named_argument_is_an_option(self) -> None:
        for command in ("solve", "escape", "landscape", "tpt", "simulate", "sweep", "compare", "reproduce"):
            usage = quasipot.help_on(command)
            for name, argument in inspect.signature(getattr(quasipot, command)).parameters.items():
                if argument.kind == argument.KEYWORD_ONLY:
                    self.assertRegex(usage, rf"--{name.rstrip('_')}\b", command)


class TroubleTest(unittest.TestCase):
    def test_a_warning_is_pythons(self) -> None:
        with tempfile.TemporaryDirectory() as folder, self.assertWarns(quasipot.QuasipotWarning) as caught:
            table = Path(folder, "half.csv")
            table.write_text("x,y,U\n0,0.5,0.125\n")
            quasipot.compare("rotational", solvers="asr", n=17, external=table, warm_up=0, no_plots=True)
        self.assertEqual((getattr(caught.warning, "code"), caught.filename), ("other_scale", __file__))

    def test_bad_input_is_a_value_error(self) -> None:
        with self.assertRaisesRegex(ValueError, "Did you mean 'beta'"):
            quasipot.solve("maier-stein", set={"bta": 1})
        with self.assertRaisesRegex(quasipot.InputError, "maier-stein"):
            quasipot.examples("maier-stien")
        with self.assertRaisesRegex(quasipot.InputError, "takes no names"):
            quasipot.solve("maier-stein", domain={"y": (-1, 1), "x": (-2, 2)})
        with self.assertRaisesRegex(quasipot.InputError, "slurm needs out"):
            quasipot.sweep("maier-stein", vary=("beta", 1, 2, 2), slurm=2)

    def test_no_java(self) -> None:
        with mock.patch.dict(os.environ, PATH="", JAVA_HOME=""):
            with self.assertRaisesRegex(quasipot.QuasipotError, "needs a Java runtime"):
                quasipot.solve("maier-stein")

    @unittest.skipIf(os.name == "nt", "needs a shell and signals")
    def test_an_interrupt_stops_the_jvm(self) -> None:
        with tempfile.TemporaryDirectory() as home:
            java, pid = Path(home, "bin/java"), Path(home, "pid")
            java.parent.mkdir()
            java.write_text(f"#!/bin/sh\nsleep 1; echo $$ > {pid}.new; mv {pid}.new {pid}; exec sleep 600\n")
            java.chmod(0o755)
            script = "import signal, quasipot; signal.signal(2, signal.default_int_handler); quasipot.solve('m')"
            environment = {**os.environ, "JAVA_HOME": home}
            with subprocess.Popen([sys.executable, "-c", script], env=environment, stderr=subprocess.PIPE) as python:
                while python.poll() is None and not pid.exists():
                    time.sleep(0.05)
                python.send_signal(signal.SIGINT)
                self.assertIn(b"KeyboardInterrupt", python.communicate()[1])
            self.assertRaises(ProcessLookupError, os.kill, int(pid.read_text()), 0)
