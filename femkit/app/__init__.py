"""`femkit app`: one page from a CAD file to a verdict. The study file on the disk is all that it keeps."""
