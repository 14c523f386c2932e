# For conda and Binder. A test keeps this list the same as pyproject.toml's.
name: coint-teach
channels:
  - conda-forge
dependencies:
  - python=3.12  # Binder reads only a pin of this form
  - charset-normalizer>=3.3
  - ipykernel>=6.29
  - ipython>=8.12
  - ipywidgets>=7.7
  - jupyter_client>=8.6
  - jupyterlab>=4.2
  - jupyterlab-slideshow>=0.3
  - latex2mathml>=3.77
  - matplotlib>=3.9
  - mistune>=3.0
  - nbclient>=0.10
  - nbformat>=5.9
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2.2
  - pillow>=10.1
  - psutil>=5.9
  - python-calamine>=0.3
  - scipy>=1.13
  - tqdm>=4.66
  - xlrd>=2.0.1
  - pip
  - pip:
      - sphinx-mathjax-offline>=0.0.2
      - sphinx-revealjs>=3.2,<4
      - .
