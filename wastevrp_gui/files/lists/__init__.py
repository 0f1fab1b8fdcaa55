"""Every kind of list of sites, read into tables of text. What the cells mean is `importing`'s job."""
