\ What stands in for library-hooks.fs in the small image.

macro dictionary-limit  ( -- addr )  dictionary-end ;
macro note-header       ( -- )       ;
macro note-word         ( -- )       ;
macro clear-floats      ( -- )       ;
macro note-error-line   ( -- )       ;
