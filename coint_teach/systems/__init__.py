"""Models of several series, and their tests: the ECM, the ARDL model, the VAR and the VECM."""
