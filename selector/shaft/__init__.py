"""Statics of a rigid shaft on two supports. x runs along it; y and z complete a right hand."""
