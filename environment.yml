# For conda and Binder. A test keeps this list the same as pyproject.toml's.
name: coint-teach
channels:
  - conda-forge
dependencies:
  - python=3.12  # Binder reads only a pin of this form
  - charset-normalizer>=3.3
  - ipywidgets>=7.7
  - jupyterlab>=4.2
  - jupyterlab-slideshow>=0.3
  - matplotlib>=3.9
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2.2
  - pillow>=10.1
  - python-calamine>=0.3
  - scipy>=1.13
  - tqdm>=4.66
  - xlrd>=2.0.1
  - pip
  - pip:
      - .
