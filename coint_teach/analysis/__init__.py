"""The course's whole workflow. Each step decides one thing, and writes down why.

``data`` chooses the sample, ``orders`` tests each series, ``relations`` tests them together, and
``errors`` checks the residuals. ``report`` runs them in turn and shows the result.
"""
