"""The course's whole workflow. Each step decides one thing, and writes down why.

``data`` chooses the sample, ``advice`` looks it over, and ``orders`` tests each series. ``levels``
and ``relations`` test them together, ``errors`` checks the residuals, and ``robustness`` tries
other choices. ``workflow`` runs them in turn, and ``report`` shows the result.
"""
