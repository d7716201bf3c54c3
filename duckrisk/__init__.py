"""Credit-risk monitoring and Basel capital as SQL, where the data already lives."""

from duckrisk import plot
from duckrisk.api.binning import bin_edges, woe
from duckrisk.api.calling import keep
from duckrisk.api.capital import rwa, rwa_summary
from duckrisk.api.discrimination import auc, auc_test, gains_table, roc_curve
from duckrisk.api.stability import csi, csi_bins, psi, psi_all, psi_bins, shift_tests
from duckrisk.api.validation import (
    calibration,
    calibration_summary,
    concentration,
    migration,
    migration_summary,
)
from duckrisk.connection import connect, register
from duckrisk.errors import DuckriskError
from duckrisk.files import ReadOptions
from duckrisk.installing import install, install_script, uninstall
from duckrisk.pack import check, init, report
from duckrisk.version import __version__
from duckrisk.warehouse.exporting import to_sql

__all__ = [
    "DuckriskError",
    "ReadOptions",
    "__version__",
    "auc",
    "auc_test",
    "bin_edges",
    "calibration",
    "calibration_summary",
    "check",
    "concentration",
    "connect",
    "csi",
    "csi_bins",
    "gains_table",
    "init",
    "install",
    "install_script",
    "keep",
    "migration",
    "migration_summary",
    "plot",
    "psi",
    "psi_all",
    "psi_bins",
    "register",
    "report",
    "roc_curve",
    "rwa",
    "rwa_summary",
    "shift_tests",
    "uninstall",
    "to_sql",
    "woe",
]
