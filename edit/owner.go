package edit

import (
	"time"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// project returns that of the model, or the zero Instance.
func (tx *Tx) project() schema.Instance {
	if context := tx.g.ContextOf(schema.Instance{}); context.Type().Is("IfcProject") {
		return context
	}
	return semantics.First(tx.g.All("IfcProject"))
}

// ownerHistoryLike returns that of another entity. IFC2X3 demands one, so there the project's
// or a new one stands in for none.
func (tx *Tx) ownerHistoryLike(like schema.Instance) schema.Value {
	if history := tx.g.Target(like, "OwnerHistory"); !history.IsZero() || tx.m.Release() != schema.IFC2X3 {
		return schema.Ref(history)
	}
	if !tx.g.Has(tx.ownerHistory) {
		tx.ownerHistory = semantics.First(append(tx.g.Targets(tx.project(), "OwnerHistory"), tx.g.All("IfcOwnerHistory")...))
	}
	if tx.ownerHistory.IsZero() {
		tx.ownerHistory = tx.createOwnerHistory()
	}
	return schema.Ref(tx.ownerHistory)
}

// createOwnerHistory names no real owner.
func (tx *Tx) createOwnerHistory() schema.Instance {
	unknown, us := schema.Text("Unknown"), schema.Text(applicationName)
	user := tx.create("IfcPersonAndOrganization", values{
		"ThePerson":       schema.Ref(tx.create("IfcPerson", values{"FamilyName": unknown})),
		"TheOrganization": schema.Ref(tx.create("IfcOrganization", values{"Name": unknown})),
	})
	application := tx.create("IfcApplication", values{
		"ApplicationDeveloper": schema.Ref(tx.create("IfcOrganization", values{"Name": us})),
		"Version":              unknown, "ApplicationFullName": us, "ApplicationIdentifier": us,
	})
	return tx.create("IfcOwnerHistory", values{
		"OwningUser": schema.Ref(user), "OwningApplication": schema.Ref(application),
		"ChangeAction": schema.Text("ADDED"), "CreationDate": schema.Int(time.Now().Unix()),
	})
}

// completeRoot gives an entity that a program has made the GlobalId and the owner history that it lacks.
func (tx *Tx) completeRoot(i schema.Instance) {
	if !i.Type().Is("IfcRoot") {
		return
	}
	if i.Get("GlobalId").Text() == "" {
		tx.set(i, "GlobalId", schema.Text(query.NewGlobalID()))
	}
	if !i.Get("OwnerHistory").IsSet() {
		tx.set(i, "OwnerHistory", tx.ownerHistoryLike(i))
	}
}
