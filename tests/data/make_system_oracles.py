"""Store what R's urca and gretl say about the Danish data, so that the tests need neither.

Run it with ``Rscript`` (and urca) and ``gretlcli`` on the PATH. It rewrites system_oracles.json.
"""

import json
import subprocess
import tempfile
from pathlib import Path

import coint_teach as ct

# urca's K is the order of the VAR. It has no case without a constant, or with a free trend.
R_SCRIPT = """
suppressMessages(library(urca))
y <- as.matrix(read.csv("money.csv"))
say <- function(key, values) cat("@", key, sprintf("%.14g", values), "\\n")
cat("# urca", as.character(packageVersion("urca")), "\\n")
cases <- c(rc = "const", c = "none", rt = "trend")
for (case in names(cases)) for (lags in 1:2) {
  fit <- ca.jo(y, type = "trace", ecdet = cases[[case]], K = lags + 1,
               spec = "transitory", season = 4)
  key <- function(what) paste("urca", case, lags, what, sep = "/")
  say(key("eigenvalues"), fit@lambda[1:4])
  say(key("trace"), rev(fit@teststat))
  say(key("beta"), fit@V[, 1])
  say(key("alpha"), fit@W[, 1])
  H <- diag(nrow(fit@V))[, -2]
  H[2, 1] <- -1
  A <- diag(4)[, 1:3]
  for (r in 1:2) {
    say(key(paste0("lr_beta_", r)), blrtest(fit, H, r)@teststat)
    say(key(paste0("lr_alpha_", r)), alrtest(fit, A, r)@teststat)
    say(key(paste0("lr_both_", r)), ablrtest(fit, H, A, r)@teststat)
  }
}
"""

GRETL_CASES = {"n": "--nc", "rc": "--rc", "c": "", "rt": "--crt", "ct": "--ct"}
GRETL_TEST = """
johansen {order} lrm lry ibo ide {flag} --seasonals --asy --silent
printf "@ gretl/{case}/{lags}/trace %22.14g", $test[,1]'
printf "@ gretl/{case}/{lags}/max_eigen %22.14g", $test[,2]'
printf "@ gretl/{case}/{lags}/trace_pvalues %22.14g", $pvalue[,1]'
printf "@ gretl/{case}/{lags}/max_eigen_pvalues %22.14g", $pvalue[,2]'
"""
GRETL_RESTRICTED = """
vecm 2 1 lrm lry ibo ide --rc --seasonals --silent
restrict --full --silent
  b[1] + b[2] = 0
  b[3] + b[4] = 0
end restrict
printf "@ gretl/restricted/beta %22.14g", $jbeta'
printf "@ gretl/restricted/alpha %22.14g", $jalpha'
# Standard errors need a normalisation, with which gretl iterates and is less exact.
vecm 2 1 lrm lry ibo ide --rc --seasonals --silent
restrict --full --silent
  b[1] = 1
  b[2] = -1
  b[3] + b[4] = 0
end restrict
printf "@ gretl/restricted/beta_stderr %22.14g", sqrt(abs(diag($jvbeta)))'
vecm 2 2 lrm lry ibo ide --rc --seasonals --silent
printf "@ gretl/rank_2/beta_stderr %22.14g", sqrt(diag($jvbeta))'
"""


def main():
    gretl = 'open money.csv --quiet\nsetobs 4 1974:1\nprintf "# gretl %d\\n", $version\n'
    for case, flag in GRETL_CASES.items():
        for lags in (0, 1):
            gretl += GRETL_TEST.format(order=lags + 1, flag=flag, case=case, lags=lags)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        ct.load("denmark")[["lrm", "lry", "ibo", "ide"]].to_csv(folder / "money.csv", index=False)
        (folder / "a.R").write_text(R_SCRIPT, encoding="utf-8")
        (folder / "a.inp").write_text(
            "set verbose off\n" + gretl + GRETL_RESTRICTED, encoding="utf-8"
        )
        lines = [
            line.split()
            for command in (["Rscript", "a.R"], ["gretlcli", "-b", "a.inp"])
            for line in subprocess.check_output(command, cwd=folder, text=True).splitlines()
        ]
    stored = {"versions": [" ".join(words[1:]) for words in lines if words[:1] == ["#"]]}
    stored |= {words[1]: list(map(float, words[2:])) for words in lines if words[:1] == ["@"]}
    rows = ",\n".join(f" {json.dumps(key)}: {json.dumps(value)}" for key, value in stored.items())
    Path(__file__).with_name("system_oracles.json").write_text(
        f"{{\n{rows}\n}}\n", encoding="utf-8"
    )


if __name__ == "__main__":
    main()
